package org.heatflux.board.spool;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.heatflux.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * The spool's folder: numbered files, oldest first, within a bound. A file from an earlier start is
 * never added to, so a torn end harms nothing after it.
 */
final class SpoolFolder {
  /** A full spool drops a whole file at a time, so files are kept small. */
  private static final int SEGMENT_BYTES = 64 << 10;

  /** Far more than we ever write to one file. */
  private static final int FOREIGN_BYTES = 8 << 20;

  private static final int NAME_DIGITS = 12;

  private final Path folder;
  private final long maxBytes;
  private final Consumer<String> log;
  private final Deque<Segment> segments = new ArrayDeque<>();
  private @Nullable FileChannel lock;
  private @Nullable Segment growing;
  private @Nullable Segment cached;
  private List<String> cachedMessages = List.of();
  private boolean someoneElses;
  private long nextNumber;
  private long dropped;

  SpoolFolder(Path folder, long maxBytes, Consumer<String> log) {
    this.folder = folder;
    this.maxBytes = maxBytes;
    this.log = log;
  }

  /** Takes up what earlier starts left, at positions from 0, even if it then cannot write. */
  void open() throws IOException {
    try {
      claim();
    } finally {
      if (!someoneElses && Files.isDirectory(folder)) {
        for (Path file : files()) {
          adopt(file);
        }
      }
    }
  }

  long count() {
    return segments.stream().mapToLong(Segment::count).sum();
  }

  long bytes() {
    return segments.stream().mapToLong(segment -> Segment.onDisk(segment.bytes())).sum();
  }

  long dropped() {
    return dropped;
  }

  /** Stores messages whose positions run on from {@code first}, dropping the oldest for room. */
  void append(long first, List<String> messages) throws IOException {
    claim();
    byte[] block = SegmentFormat.block(messages);
    Segment segment = growing;
    growing = null;
    cached = null;
    if (segment == null || segment.end() != first || segment.bytes() >= SEGMENT_BYTES) {
      String name = String.format(Locale.ROOT, "%0" + NAME_DIGITS + "d.spool", nextNumber++);
      segment = new Segment(folder.resolve(name), first, 0, 0);
    }
    boolean isNew = segment.bytes() == 0;
    // The new block goes first, so that a disk that cannot take it costs no old one.
    segment.append(block, messages.size());
    if (isNew) {
      segments.add(segment);
    }
    growing = segment;
    for (long over = bytes() - maxBytes; over > 0 && !segments.isEmpty(); ) {
      over -= Segment.onDisk(segments.getFirst().bytes());
      dropped += segments.getFirst().count();
      removeFirst();
    }
  }

  Spool.@Nullable Message from(long position) {
    for (Segment segment : segments) {
      if (position < segment.end() && segment.count() > 0) {
        List<String> messages = messagesOf(segment);
        long found = Math.max(position, segment.first());
        if (found < segment.end()) {
          return new Spool.Message(
              found, messages.get(messages.size() - (int) (segment.end() - found)));
        }
      }
    }
    return null;
  }

  void releaseThrough(long position) {
    while (!segments.isEmpty() && segments.getFirst().end() <= position + 1) {
      removeFirst();
    }
    if (!segments.isEmpty()) {
      segments.getFirst().forgetBefore(position + 1);
    }
  }

  void close() {
    try (FileChannel held = lock) {
      if (held != null && !segments.isEmpty()) {
        segments.getFirst().trim();
      }
    } catch (IOException | UncheckedIOException | BadInputException untrimmed) {
      // The file is as it was, so some messages will be sent twice.
    }
    lock = null;
  }

  private void claim() throws IOException {
    Files.createDirectories(folder);
    if (lock != null) {
      return;
    }
    FileChannel channel = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
    try {
      someoneElses = channel.tryLock() == null;
    } catch (OverlappingFileLockException inThisProgram) {
      someoneElses = true;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    if (someoneElses) {
      channel.close();
      throw new IOException("another heatflux is using it");
    }
    lock = channel;
    for (Path file : files()) {
      nextNumber = 1 + Long.parseLong(file.toFile().getName().substring(0, NAME_DIGITS));
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> file.toFile().getName().matches("\\d{" + NAME_DIGITS + "}\\.spool"))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private void adopt(Path file) {
    byte[] bytes;
    try {
      bytes = Files.size(file) > FOREIGN_BYTES ? null : Files.readAllBytes(file);
    } catch (IOException e) {
      log.accept(file + " cannot be read (" + Spool.reason(e) + "), and is left alone.");
      return;
    }
    if (bytes == null || SegmentFormat.isNewer(bytes)) {
      log.accept(file + " is from a newer heatflux, and is left for it.");
      return;
    }
    SegmentFormat found = new SegmentFormat(bytes);
    if (found.lost() > 0) {
      log.accept(file + " is torn or damaged. Readings lost: at least " + found.lost() + ".");
      dropped += found.lost();
    }
    long first = segments.isEmpty() ? 0 : segments.getLast().end();
    Segment segment = new Segment(file, first, found.count(), bytes.length);
    if (segment.count() > 0) {
      segments.add(segment);
    } else {
      segment.delete();
    }
  }

  private List<String> messagesOf(Segment segment) {
    if (!segment.equals(cached)) {
      cached = segment;
      cachedMessages = segment.read();
      // The medium may have decayed since the file was written or counted.
      long before = segment.count();
      segment.forgetBefore(segment.end() - cachedMessages.size());
      dropped += before - segment.count();
    }
    return cachedMessages;
  }

  private void removeFirst() {
    Segment segment = segments.removeFirst();
    segment.delete();
    if (segment.equals(growing)) {
      growing = null;
    }
    if (segment.equals(cached)) {
      cached = null;
      cachedMessages = List.of();
    }
  }
}
