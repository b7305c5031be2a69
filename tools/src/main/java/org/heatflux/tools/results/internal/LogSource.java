package org.heatflux.tools.results.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.heatflux.core.input.UserFiles;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.replay.RecordedLog;
import org.jspecify.annotations.Nullable;

/** A log that can be opened more than once: a file, a board's recording, or a copy of a pipe. */
public final class LogSource implements AutoCloseable {
  private final String name;
  private final Consumer<String> notes;
  private @Nullable Path path;
  private @Nullable InputStream pipe;
  private boolean isCopy;

  private LogSource(
      String name, @Nullable Path path, @Nullable InputStream pipe, Consumer<String> notes) {
    this.name = name;
    this.path = path;
    this.pipe = pipe;
    Set<String> said = new HashSet<>();
    this.notes =
        note -> {
          if (said.add(note)) {
            notes.accept(note);
          }
        };
  }

  /** The {@code notes} hear what a recording is of, and what is wrong with it. */
  public static LogSource of(Path path, Consumer<String> notes) {
    return new LogSource(path.toString(), path, null, notes);
  }

  public static LogSource of(InputStream pipe, String name) {
    return new LogSource(name, null, pipe, unheard -> {});
  }

  /** As messages call it. */
  public String name() {
    return name;
  }

  /** Without its folder. */
  public String shortName() {
    return Objects.toString(Path.of(name).getFileName(), name);
  }

  /** Call this first if the log will be read twice: a pipe is then copied to a temporary file. */
  public void keep() {
    if (path != null && (Files.isRegularFile(path) || Files.isDirectory(path))) {
      return;
    }
    try (InputStream in = path == null ? Objects.requireNonNull(pipe) : UserFiles.open(path)) {
      Path copy = Files.createTempFile("heatflux-", ".log");
      copy.toFile().deleteOnExit();
      path = copy;
      pipe = null;
      isCopy = true;
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "%s: cannot keep a copy (%s). Save the log as a file.".formatted(name, e.getMessage()),
          e);
    }
  }

  public LogReader open(LogSettings settings) {
    if (path == null) {
      return LogReader.open(Objects.requireNonNull(pipe), name, settings);
    }
    if (isCopy) {
      return LogReader.open(UserFiles.open(path), name, settings);
    }
    if (!RecordedLog.isAt(path)) {
      return LogReader.open(path, settings);
    }
    RecordedLog recorded = new RecordedLog(path, notes);
    // A wall's column names are those of some logger, not of the board.
    return LogReader.open(
        recorded,
        name,
        settings.columns().isEmpty() ? settings.withColumns(recorded.columns()) : settings);
  }

  /** The SHA-256 of its bytes. A folder, or a pipe that was not kept, has none. */
  public Optional<String> sha256() {
    if (path == null || !Files.isRegularFile(path)) {
      return Optional.empty();
    }
    try (var in =
        new DigestInputStream(UserFiles.open(path), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(OutputStream.nullOutputStream());
      return Optional.of(HexFormat.of().formatHex(in.getMessageDigest().digest()));
    } catch (IOException e) {
      throw new UncheckedIOException(name + ": cannot be read (" + e.getMessage() + ").", e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  @Override
  public void close() {
    if (isCopy && path != null) {
      // If this fails, it is tried again at exit.
      var unused = path.toFile().delete();
    }
  }
}
