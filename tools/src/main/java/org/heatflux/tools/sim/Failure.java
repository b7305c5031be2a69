package org.heatflux.tools.sim;

/** What is wrong with a simulated chip or its wiring. Each chip shows it in its own way. */
public enum Failure {
  NONE,
  OPEN_PROBE,
  /** The probe touches something above the chip's supply. */
  OVER_VOLTAGE,
  SHORT_TO_GROUND,
  REVERSED,
  /** Conversions end as usual, and leave the old result. */
  FROZEN,
  /** A conversion that has begun never ends. */
  HUNG,
  ABSENT_LINE_LOW,
  ABSENT_LINE_HIGH,
  BUS_ERROR;

  /** Whether it would strike every input of a chip. */
  boolean isOfChip() {
    return isAbsent() || this == HUNG || this == BUS_ERROR;
  }

  boolean isAbsent() {
    return this == ABSENT_LINE_LOW || this == ABSENT_LINE_HIGH;
  }

  /** What SPI reads when no chip drives the line. */
  byte idleByte() {
    return (byte) (this == ABSENT_LINE_HIGH ? 0xFF : 0);
  }
}
