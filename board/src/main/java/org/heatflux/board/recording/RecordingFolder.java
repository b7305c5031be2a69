package org.heatflux.board.recording;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A recording on disk, within its bound: a folder NUMBER-BOOT for each run of the program, and in
 * it files NUMBER.rec. The oldest files make room for new ones, and nothing else is ever deleted.
 */
public final class RecordingFolder {
  private static final int DIGITS = 8;
  private static final String NUMBER = "%0" + DIGITS + "d";

  /** What the smallest file or folder takes on disk. */
  private static final long SECTOR_BYTES = 4096;

  private record Kept(Path file, long bytes) {}

  private final RecordingSettings settings;
  private final String boot;
  private final Storage storage;
  private final Deque<Kept> older = new ArrayDeque<>();
  private @Nullable Path run;
  private long files;
  private long olderBytes;
  private long newestBytes;

  RecordingFolder(RecordingSettings settings, String boot, Storage storage) {
    this.settings = settings;
    this.boot = boot;
    this.storage = storage;
  }

  /** The runs in a recording's folder, oldest first. */
  public static List<Path> runsIn(Path folder) throws IOException {
    return list(folder, "\\d{" + DIGITS + "}-\\p{XDigit}{16}");
  }

  /** The files in a run's folder, oldest first. */
  public static List<Path> filesIn(Path run) throws IOException {
    return list(run, "\\d{" + DIGITS + "}\\.rec");
  }

  /** Starts a new file with these bytes, and returns it. */
  Path begin(byte[] opening) throws IOException {
    Files.createDirectories(settings.folder());
    List<Path> runs = runsIn(settings.folder());
    Path folder = run == null ? nameRun(runs) : run;
    run = folder;
    older.clear();
    for (Path earlier : runs) {
      for (Path file : filesIn(earlier)) {
        older.add(new Kept(file, onDisk(Files.size(file))));
      }
    }
    olderBytes = older.stream().mapToLong(Kept::bytes).sum();
    newestBytes = 0;
    Path file = folder.resolve(String.format(Locale.ROOT, NUMBER + ".rec", files + 1));
    try {
      Files.createDirectories(folder);
      Files.write(file, new byte[0]);
      append(file, opening);
    } catch (IOException e) {
      // Otherwise each try on a full disk would leave a stub, and push a good file out.
      delete(file);
      throw e;
    }
    files++;
    return file;
  }

  /** Adds to the newest file. */
  void append(Path file, byte[] bytes) throws IOException {
    newestBytes += bytes.length;
    while (!older.isEmpty() && olderBytes + onDisk(newestBytes) > settings.maxBytes()) {
      delete(older.getFirst().file());
      olderBytes -= older.removeFirst().bytes();
    }
    storage.append(file, bytes);
  }

  long newestBytes() {
    return newestBytes;
  }

  /** Counts a folder for each file, as a run may have only one. */
  private static long onDisk(long bytes) {
    return (bytes / SECTOR_BYTES + 2) * SECTOR_BYTES;
  }

  private Path nameRun(List<Path> runs) {
    String last =
        runs.isEmpty() ? "0".repeat(DIGITS) : runs.get(runs.size() - 1).toFile().getName();
    long number = Long.parseLong(last.substring(0, DIGITS)) + 1;
    return settings.folder().resolve(String.format(Locale.ROOT, NUMBER + "-%s", number, boot));
  }

  private static void delete(Path file) throws IOException {
    Files.deleteIfExists(file);
    try {
      Files.deleteIfExists(Objects.requireNonNull(file.getParent()));
    } catch (DirectoryNotEmptyException inUse) {
      // The run's folder still holds other files, and stays.
    }
  }

  private static List<Path> list(Path folder, String names) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(path -> path.toFile().getName().matches(names)).sorted().toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
