package org.heatflux.board.chips;

import org.heatflux.core.result.Status;

/** What a fault most likely means at the wiring, and what to do. */
public final class Causes {
  private Causes() {}

  /** Whole sentences; empty for a status that is no fault. */
  public static String of(Status status) {
    return switch (status) {
      case OK,
          WARMING_UP,
          BRIDGED,
          OUT_OF_RANGE,
          UNDETERMINED,
          NO_SENSOR_NEAR,
          DISAGREEING,
          IMPLAUSIBLE ->
          "";
      case NO_READING ->
          "The conversion did not finish in time. Is another program using the chip?";
      case OPEN_PROBE -> "A thermocouple wire is broken or loose, or no probe is fitted.";
      case OVER_VOLTAGE ->
          "No probe is fitted, or the probe touches live or earthed metal. Use an ungrounded one.";
      case SHORT_CIRCUIT ->
          "A thermocouple wire touches ground, or hot insulation leaks. Use an ungrounded probe.";
      case SHORT_TO_SUPPLY ->
          "A thermocouple wire touches a supply, or hot insulation leaks. Use an ungrounded probe.";
      case CHIP_ABSENT ->
          "Check the chip's supply and data lines, and its chip_select or address in the board file.";
      case CHIP_RESET ->
          "It does not keep its settings: its supply dips, the bus leads are too long, another"
              + " program uses it, or it is not the chip that the board file names.";
      case FROZEN ->
          "The value repeats exactly, so the chip may have stopped. If it is only very quiet, raise"
              + " frozen_after_s.";
      case REVERSED ->
          "It reads far below its terminals: swap its two wires. If the wall is truly that cold,"
              + " set min_c.";
      case SPIKE, JUMP ->
          "Something is disturbing the probe: look for heaters, fans or relays that switch near it,"
              + " and for a probe that touches metal.";
      case TRANSFER_FAILED -> "The bus gave an error or garbled data. Shorten its leads.";
      case MISSED_TICK ->
          "The board was too busy to sample on time, or its I2C bus has slowed: see core_freq in the manual.";
      case PROBE_OUT_OF_RANGE ->
          "It is beyond the range of this thermocouple type. Check the type in the board file.";
      case COLD_JUNCTION ->
          "The terminals are too hot or too cold, or their MCP9808 does not answer.";
    };
  }
}
