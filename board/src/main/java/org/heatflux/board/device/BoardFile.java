package org.heatflux.board.device;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.heatflux.board.internal.serving.ServerSettings;
import org.heatflux.board.publish.MqttSettings;
import org.heatflux.board.recording.RecordingSettings;
import org.heatflux.board.sampling.SamplingSettings;
import org.heatflux.board.sampling.internal.ProbeKeys;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.input.Section;
import org.heatflux.core.input.UserFiles;
import org.heatflux.core.table.FilterTable;
import org.jspecify.annotations.Nullable;

/**
 * A board file and its tables, wholly checked before any hardware is touched.
 *
 * @param mqtt null if nothing is published
 */
public record BoardFile(
    String id,
    List<WiredProbe> probes,
    SamplingSettings sampling,
    @Nullable MqttSettings mqtt,
    @Nullable RecordingSettings recording,
    ServerSettings servers) {
  public BoardFile {
    probes = List.copyOf(probes);
  }

  /** With one probe. */
  public BoardFile(
      String id,
      FilterTable table,
      SamplingSettings sampling,
      MqttSettings mqtt,
      @Nullable RecordingSettings recording) {
    this(id, List.of(WiredProbe.only(table)), sampling, mqtt, recording, ServerSettings.NONE);
  }

  /** The first probe's table. Every probe has its sample period. */
  public FilterTable table() {
    return probes.get(0).table();
  }

  /** A line for each probe, for the log. */
  public List<String> describe() {
    return probes.stream()
        .map(
            probe ->
                "%sSampling every %s s with table %s. Each reading comes %s s after its flux."
                    .formatted(
                        probe.name().isEmpty() ? "" : probe.title() + ": ",
                        Numbers.plain(probe.table().samplePeriodS()),
                        probe.table().checksum(),
                        Numbers.plain(probe.table().delayS())))
        .toList();
  }

  /** Whether a channel is a sensor of a table that checks its wall. */
  boolean isCheckedByWall(int channel) {
    return probes.stream().anyMatch(p -> p.table().checksWall() && p.channels().contains(channel));
  }

  /** How the log calls a channel: as its probe's readings do, and by its place if that differs. */
  String channelTitle(int channel) {
    for (WiredProbe probe : probes) {
      int sensor = probe.channels().indexOf(channel);
      if (sensor >= 0) {
        return probe.name().isEmpty() && sensor == channel
            ? "Sensor " + (sensor + 1)
            : "%s, sensor %s (channel %s)".formatted(probe.title(), sensor + 1, channel + 1);
      }
    }
    return "Fluid (channel %s)".formatted(channel + 1);
  }

  public static BoardFile read(Path file) {
    return parse(UserFiles.readText(file), file.toString(), file, board -> readTable(board, file));
  }

  /**
   * For a table that is already in memory, and serves every probe; the {@code table} key is not
   * needed.
   */
  public static BoardFile parse(String text, String fileName, FilterTable table) {
    return parse(text, fileName, null, board -> table);
  }

  private static BoardFile parse(
      String text, String fileName, @Nullable Path file, Function<Section, FilterTable> tableOf) {
    Section board = BoardToml.parse(text, fileName);
    if (board.has("layer")) {
      throw board.problem(
          "layer", "this is a wall file. Name the board file; 'heatflux init' writes one.");
    }
    board.allowOnly(
        "id",
        "table",
        "fluid_channel",
        "probe",
        "sampling",
        "channel",
        "recording",
        "mqtt",
        "web",
        "modbus",
        "alarm");
    String id = ProbeKeys.name(board, "id");
    List<FilterTable> tables = ProbeKeys.sectionsOf(board).stream().map(tableOf).toList();
    double periodS = tables.get(0).samplePeriodS();
    MqttSettings mqtt = board.has("mqtt") ? MqttSettings.parse(board, file, periodS) : null;
    SamplingSettings sampling = SamplingSettings.parse(board, periodS);
    return new BoardFile(
        id,
        AlarmKeys.addTo(ProbeKeys.parse(board, tables, sampling.channels().size()), board),
        sampling,
        mqtt,
        RecordingSettings.parse(board, file),
        ServerSettings.parse(board));
  }

  private static FilterTable readTable(Section board, Path file) {
    Path table;
    try {
      table = file.resolveSibling(board.text("table").orElseThrow(() -> board.missing("table")));
    } catch (InvalidPathException e) {
      throw board.wrongValue("table", "must be the name of a file");
    }
    if (Files.notExists(table)) {
      throw board.problem(
          "table",
          "there is no table %s. Make it with: heatflux calibrate wall.toml -o %s"
              .formatted(table, table));
    }
    return FilterTable.read(table);
  }
}
