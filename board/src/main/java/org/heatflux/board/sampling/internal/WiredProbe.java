package org.heatflux.board.sampling.internal;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.internal.alarm.Alarm;
import org.heatflux.core.table.FilterTable;

/**
 * A wall's table, and the board's channels that feed it, counted from 0.
 *
 * @param name empty for the one probe of a board file with no {@code [[probe]]}
 * @param channels in the order of the wall's sensors
 * @param fluidChannel measures the gas or bath; probes may share it
 */
public record WiredProbe(
    String name,
    FilterTable table,
    List<Integer> channels,
    OptionalInt fluidChannel,
    List<Alarm> alarms) {
  public WiredProbe {
    channels = List.copyOf(channels);
    alarms = List.copyOf(alarms);
  }

  /** With no alarms. */
  public WiredProbe(
      String name, FilterTable table, List<Integer> channels, OptionalInt fluidChannel) {
    this(name, table, channels, fluidChannel, List.of());
  }

  public WiredProbe with(List<Alarm> newAlarms) {
    return new WiredProbe(name, table, channels, fluidChannel, newAlarms);
  }

  /** On the board's first channels, in order. */
  public static WiredProbe only(FilterTable table) {
    return new WiredProbe(
        "", table, IntStream.range(0, table.sensorCount()).boxed().toList(), OptionalInt.empty());
  }

  public ProbeFacts facts(int index, boolean simulated) {
    return new ProbeFacts(
        index,
        name,
        table.checksum(),
        simulated,
        table.quantities(),
        channels.size(),
        fluidChannel.isPresent(),
        alarms.stream().map(Alarm::name).toList());
  }

  /** How a message calls it: "Probe roof", or "Wall" if it has no name. */
  public String title() {
    return name.isEmpty() ? "Wall" : "Probe " + name;
  }
}
