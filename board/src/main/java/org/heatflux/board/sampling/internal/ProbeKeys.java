package org.heatflux.board.sampling.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.input.Section;
import org.heatflux.core.result.internal.Surroundings;
import org.heatflux.core.table.FilterTable;

/** Reads which channels feed which table, and sees that each channel has one use. */
public final class ProbeKeys {
  private static final int MOST_PROBES = 16;

  private ProbeKeys() {}

  /** The sections that name a table: each {@code [[probe]]}, or else the board file's top level. */
  public static List<Section> sectionsOf(Section board) {
    List<Section> probes = board.sections("probe");
    if (probes.isEmpty()) {
      return List.of(board);
    }
    for (String key : List.of("table", "fluid_channel")) {
      if (board.has(key)) {
        throw board.problem(
            key,
            "with [[probe]], each probe has its own %s. Move this line into a [[probe]]."
                .formatted(key));
      }
    }
    if (probes.size() > MOST_PROBES) {
      throw probes
          .get(MOST_PROBES)
          .problem("name", "a board takes at most " + MOST_PROBES + " probes.");
    }
    probes.forEach(probe -> probe.allowOnly("name", "table", "channels", "fluid_channel"));
    return probes;
  }

  /** The {@code tables} are those of {@link #sectionsOf}. */
  public static List<WiredProbe> parse(Section board, List<FilterTable> tables, int channelCount) {
    List<Section> sections = board.sections("probe");
    if (sections.isEmpty()) {
      return List.of(only(board, tables.get(0), channelCount));
    }
    List<WiredProbe> probes = new ArrayList<>();
    for (Section section : sections) {
      FilterTable table = tables.get(probes.size());
      WiredProbe probe =
          new WiredProbe(
              name(section, "name"),
              table,
              channels(section, table, channelCount),
              fluidChannel(section, table, channelCount));
      refuseSensorAsFluid(section, "fluid_channel", probe, probe);
      probes.forEach(earlier -> refuseClash(section, probe, earlier));
      probes.add(probe);
    }
    for (int channel = 0; channel < channelCount; channel++) {
      if (!isUsed(channel, probes)) {
        throw board
            .sections("channel")
            .get(channel)
            .problem(
                "chip",
                "no probe uses channel %s. Add it to a [[probe]]'s channels, or remove it."
                    .formatted(channel + 1));
      }
    }
    return probes;
  }

  /** The probe of a file with no {@code [[probe]]}: every channel but the fluid's, in order. */
  public static WiredProbe only(Section board, FilterTable table, int channelCount) {
    OptionalInt fluid = fluidChannel(board, table, channelCount);
    List<Integer> channels =
        IntStream.range(0, channelCount).filter(i -> i != fluid.orElse(-1)).boxed().toList();
    if (channels.size() != table.sensorCount()) {
      throw board.problem(
          "channel",
          ("the number of [[channel]] tables is %s, but the table's number of sensors is %s. Give one"
                  + " [[channel]] for each [[sensor]] of the wall file, in the same order%s.")
              .formatted(
                  channelCount,
                  table.sensorCount(),
                  fluid.isPresent() ? ", and one for fluid_channel" : ""));
    }
    return new WiredProbe("", table, channels, fluid);
  }

  /** A board's or a probe's name, which is safe in a topic and as a folder. */
  public static String name(Section section, String key) {
    String name = section.text(key).orElseThrow(() -> section.missing(key));
    if (!name.matches("[A-Za-z0-9_-]{1,64}")) {
      throw section.wrongValue(
          key, "must be 1 to 64 of A-Z, a-z, 0-9, - and _, as it names topics");
    }
    return name;
  }

  private static List<Integer> channels(Section probe, FilterTable table, int channelCount) {
    if (!probe.has("channels")) {
      throw probe.missing("channels");
    }
    List<Integer> channels = new ArrayList<>();
    for (Object item : probe.raw("channels") instanceof List<?> list ? list : List.of("no list")) {
      if (!(item instanceof Long number)
          || number < 1
          || number > channelCount
          || channels.contains(number.intValue() - 1)) {
        throw probe.wrongValue(
            "channels",
            "must list different [[channel]]s by their place in this file, from 1 to %s, as in [1, 2]"
                .formatted(channelCount));
      }
      channels.add(number.intValue() - 1);
    }
    if (channels.size() != table.sensorCount()) {
      throw probe.wrongValue(
          "channels",
          "must list one channel for each of the table's %s sensors, in the wall file's order"
              .formatted(table.sensorCount()));
    }
    return channels;
  }

  private static OptionalInt fluidChannel(Section probe, FilterTable table, int channelCount) {
    Surroundings surroundings = table.surroundings();
    boolean measured = surroundings.measuresGas() || surroundings.measuresFluid();
    if (measured != probe.has("fluid_channel")) {
      throw probe.problem(
          measured ? "table" : "fluid_channel",
          measured
              ? "this wall takes its gas or bath temperature from a column. Add a [[channel]] for it, and give its number as fluid_channel."
              : "this wall measures no gas or bath temperature. Remove fluid_channel, or give the wall file a gas_column in [front] or a column in [fluid], and calibrate again.");
    }
    return measured
        ? OptionalInt.of(probe.wholeNumber("fluid_channel", 1, channelCount, 1) - 1)
        : OptionalInt.empty();
  }

  private static void refuseClash(Section section, WiredProbe probe, WiredProbe earlier) {
    if (probe.name().equalsIgnoreCase(earlier.name())) {
      throw section.wrongValue("name", "must differ from every other probe's");
    }
    if (probe.channels().stream().anyMatch(earlier.channels()::contains)) {
      throw section.wrongValue("channels", "must share no channel with probe " + earlier.name());
    }
    refuseSensorAsFluid(section, "fluid_channel", probe, earlier);
    refuseSensorAsFluid(section, "channels", earlier, probe);
    double periodS = earlier.table().samplePeriodS();
    if (probe.table().samplePeriodS() != periodS) {
      throw section.problem(
          "table",
          ("this table's sample period is %s s, but that of probe %s is %s s, and a board samples all"
                  + " channels together. Give the wall files one sample_period_s, and calibrate again.")
              .formatted(
                  Numbers.plain(probe.table().samplePeriodS()),
                  earlier.name(),
                  Numbers.plain(periodS)));
    }
  }

  private static void refuseSensorAsFluid(
      Section section, String key, WiredProbe inFluid, WiredProbe inWall) {
    int channel = inFluid.fluidChannel().orElse(-1);
    if (inWall.channels().contains(channel)) {
      throw section.problem(
          key,
          "channel %s cannot be both in the wall of probe %s and the fluid_channel of probe %s. Give the fluid a channel of its own."
              .formatted(channel + 1, inWall.name(), inFluid.name()));
    }
  }

  private static boolean isUsed(int channel, List<WiredProbe> probes) {
    return probes.stream()
        .anyMatch(p -> p.channels().contains(channel) || p.fluidChannel().orElse(-1) == channel);
  }
}
