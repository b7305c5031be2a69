package org.heatflux.board.recording;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.heatflux.board.internal.state.StateFolder;
import org.heatflux.core.input.Section;
import org.jspecify.annotations.Nullable;

/** The board file's {@code [recording]}. */
public record RecordingSettings(Path folder, long maxBytes, double flushS) {

  /**
   * Reads its table from the top level of the board file; null if there is none.
   *
   * @param file the board file, or null if it is not on disk
   */
  public static @Nullable RecordingSettings parse(Section board, @Nullable Path file) {
    Section recording = board.section("recording").orElse(null);
    if (recording == null) {
      return null;
    }
    recording.allowOnly("dir", "max_mb", "flush_s");
    return new RecordingSettings(
        folder(recording, file),
        Math.round(recording.number("max_mb", 0.1, 1e6).orElse(256) * 1e6),
        recording.number("flush_s", 0.1, 3600).orElse(30));
  }

  /** A named probe has a folder of its own in this one. The probes share the room equally. */
  public RecordingSettings forProbe(String name, int probes) {
    return new RecordingSettings(folder.resolve(name), maxBytes / probes, flushS);
  }

  private static Path folder(Section recording, @Nullable Path file) {
    if (!recording.has("dir")) {
      return StateFolder.resolve(file, "recording");
    }
    try {
      Path folder = Path.of(recording.text("dir").orElseThrow());
      return file == null ? folder : file.resolveSibling(folder);
    } catch (InvalidPathException e) {
      throw recording.wrongValue("dir", "must be the name of a folder");
    }
  }
}
