package org.heatflux.board.internal.live;

/** The signals of NAMUR NE 107, numbered as OPC UA's DeviceHealth numbers them. */
public enum Ne107 {
  NORMAL(0),
  FAILURE(1),
  FUNCTION_CHECK(2),
  OUT_OF_SPECIFICATION(3),
  MAINTENANCE_REQUIRED(4);

  private final int code;

  Ne107(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
