package org.heatflux.board.handoff;

import java.util.List;
import org.heatflux.core.result.Quantities;

/**
 * What is the same in all of one probe's readings.
 *
 * @param index its place in the board file, counted from 0
 * @param name empty for the one probe of a board file with no {@code [[probe]]}
 * @param simulated whether the converters are stand-ins
 * @param hasFluidChannel whether a channel measures the gas or bath
 * @param alarms their names, in the order of {@link Reading#alarmBits}
 */
public record ProbeFacts(
    int index,
    String name,
    String tableChecksum,
    boolean simulated,
    Quantities quantities,
    int sensors,
    boolean hasFluidChannel,
    List<String> alarms) {
  static ProbeFacts unnamed(Quantities quantities, int sensors) {
    return new ProbeFacts(0, "", "", false, quantities, sensors, false, List.of());
  }

  public boolean isNamed() {
    return !name.isEmpty();
  }
}
