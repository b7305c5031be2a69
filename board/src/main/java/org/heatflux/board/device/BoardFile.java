package org.heatflux.board.device;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;
import org.heatflux.board.publish.MqttSettings;
import org.heatflux.board.recording.RecordingSettings;
import org.heatflux.board.sampling.SamplingSettings;
import org.heatflux.core.input.Section;
import org.heatflux.core.input.UserFiles;
import org.heatflux.core.table.FilterTable;
import org.jspecify.annotations.Nullable;

/** A board file and its table, wholly checked before any hardware is touched. */
public record BoardFile(
    String id,
    FilterTable table,
    SamplingSettings sampling,
    MqttSettings mqtt,
    @Nullable RecordingSettings recording) {

  public static BoardFile read(Path file) {
    return parse(UserFiles.readText(file), file.toString(), file, board -> readTable(board, file));
  }

  /** For a table that is already in memory; the {@code table} key is not needed. */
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
    board.allowOnly("id", "table", "sampling", "channel", "recording", "mqtt");
    String id = board.text("id").orElseThrow(() -> board.missing("id"));
    if (!id.matches("[A-Za-z0-9_-]{1,64}")) {
      throw board.wrongValue("id", "must be 1 to 64 of A-Z, a-z, 0-9, - and _, as it names topics");
    }
    FilterTable table = tableOf.apply(board);
    MqttSettings mqtt = MqttSettings.parse(board, file, table.samplePeriodS());
    return new BoardFile(
        id,
        table,
        SamplingSettings.parse(board, table),
        mqtt,
        RecordingSettings.parse(board, file));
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
