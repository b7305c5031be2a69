package org.heatflux.core.result;

/** How far a reading can be trusted. Texts and codes are published, so neither ever changes. */
public enum Status {
  OK(0, "ok"),
  /** The numbers are provisional: they still depend on the wall's unknown past. */
  WARMING_UP(1, "warming up"),
  BRIDGED(2, "bridged a gap"),
  OUT_OF_RANGE(3, "outside the table's range"),
  /** The log says almost nothing about the flux at this time. */
  UNDETERMINED(4, "not determined by the log"),
  /**
   * In a wall that chars or recedes, the sensors that still read are too deep to follow the flux.
   */
  NO_SENSOR_NEAR(5, "no sensor near the face"),
  /** The readings contradict the wall file by more than its tolerances allow. */
  DISAGREEING(6, "sensors disagree"),
  NO_READING(10, "no reading"),
  OPEN_PROBE(11, "open probe"),
  OVER_VOLTAGE(12, "over-voltage"),
  SHORT_CIRCUIT(13, "short circuit"),
  CHIP_ABSENT(14, "chip absent"),
  CHIP_RESET(15, "chip reset"),
  FROZEN(16, "frozen value"),
  REVERSED(17, "reversed wires"),
  SPIKE(18, "spike"),
  TRANSFER_FAILED(19, "failed transfer"),
  MISSED_TICK(20, "missed tick"),
  PROBE_OUT_OF_RANGE(21, "probe out of range"),
  COLD_JUNCTION(22, "cold-junction fault"),
  /** The reading moved to a new level in one sample, and stayed there. */
  JUMP(23, "jump in level"),
  SHORT_TO_SUPPLY(24, "short to supply"),
  /** The result breaks physics, or what the wall file says of its surroundings. */
  IMPLAUSIBLE(7, "implausible");

  private static final int FIRST_FAULT_CODE = 10;
  private static final Status[] ALL = values();

  private final int code;
  private final String text;

  Status(int code, String text) {
    this.code = code;
    this.text = text;
  }

  /** The status with this code, without allocating. */
  public static Status ofCode(int code) {
    for (Status status : ALL) {
      if (status.code == code) {
        return status;
      }
    }
    throw new IllegalArgumentException("no status has code " + code);
  }

  public int code() {
    return code;
  }

  public String text() {
    return text;
  }

  /** Whether a mean of readings should take this status in place of another. */
  public boolean isWorseThan(Status other) {
    return severity() > other.severity();
  }

  private int severity() {
    return switch (this) {
      case OK -> 0;
      case BRIDGED -> 1;
      case OUT_OF_RANGE -> 2;
      default -> isFault() ? 4 : 3;
    };
  }

  /** Whether a row with this status may be acted on. */
  public boolean isUsable() {
    return this == OK || this == BRIDGED;
  }

  /** Whether this is a sensor fault, with which no number is given. */
  public boolean isFault() {
    return code >= FIRST_FAULT_CODE;
  }
}
