package org.heatflux.board.spool;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue of one-line messages, for one thread. The newest are in memory. They go to disk
 * only when one has waited for the flush interval, so a broker that keeps up causes no write at
 * all. When there is no room, the oldest are dropped and counted. No trouble with the disk throws.
 */
public final class Spool implements AutoCloseable {
  /** Positions rise in the order of adding, and may have gaps. They hold until the close. */
  public record Message(long position, String text) {}

  private record Held(String text, long addedNs) {}

  private static final int MAX_BLOCK_MESSAGES = 1024;

  private final SpoolSettings settings;
  private final Consumer<String> log;
  private final @Nullable SpoolFolder disk;
  private final NavigableMap<Long, Held> memory = new TreeMap<>();
  private long nextPosition;
  private long droppedFromMemory;
  private long triedNs;
  private boolean waitingToRetry;
  private boolean toldOfDrops;
  private @Nullable String problem;

  /** Touches no file; {@link #open} does. */
  public Spool(SpoolSettings settings, Consumer<String> log) {
    this.settings = settings;
    this.log = log;
    Path folder = settings.folder();
    disk = folder == null ? null : new SpoolFolder(folder, settings.maxBytes(), log);
  }

  /** Takes up the messages that earlier starts left. Call it once, before anything else. */
  public void open() {
    if (disk != null) {
      try {
        disk.open();
      } catch (IOException e) {
        note(reason(e));
      }
      nextPosition = disk.count();
      if (nextPosition > 0) {
        log.accept("Readings waiting in the spool: " + nextPosition + ".");
      }
    }
  }

  /** Here and below, {@code nowNs} is on a monotonic clock. */
  public void add(String text, long nowNs) {
    memory.put(nextPosition++, new Held(text, nowNs));
    if (memory.size() >= settings.memoryMessages()) {
      flushUnlessFailing(nowNs);
    }
    if (memory.size() > settings.memoryMessages()) {
      memory.pollFirstEntry();
      droppedFromMemory++;
      tellOfDrops();
    }
  }

  public void flushIfDue(long nowNs) {
    Map.Entry<Long, Held> oldest = memory.firstEntry();
    if (oldest != null && isIntervalOver(oldest.getValue().addedNs(), nowNs)) {
      flushUnlessFailing(nowNs);
    }
  }

  /** The first message at or after {@code position}, or null if there is none. */
  public @Nullable Message from(long position) {
    Message stored = disk == null ? null : disk.from(position);
    Map.Entry<Long, Held> held = stored == null ? memory.ceilingEntry(position) : null;
    return held == null ? stored : new Message(held.getKey(), held.getValue().text());
  }

  /** Forgets this message and all before it. */
  public void releaseThrough(long position) {
    if (disk != null) {
      disk.releaseThrough(position);
    }
    memory.headMap(position, true).clear();
    toldOfDrops &= !memory.isEmpty();
  }

  /**
   * Forgets this message alone, if it is in memory. One on disk stays until a later one is
   * released.
   */
  public void releaseAlone(long position) {
    memory.remove(position);
  }

  /** The position that the next message will have. */
  public long end() {
    return nextPosition;
  }

  public long depth() {
    return memory.size() + (disk == null ? 0 : disk.count());
  }

  public long bytes() {
    return disk == null ? 0 : disk.bytes();
  }

  /** Messages lost since the opening, for want of room or to damage. */
  public long dropped() {
    return droppedFromMemory + (disk == null ? 0 : disk.dropped());
  }

  /** "ok", "off", or why the latest try at the disk failed. */
  public String state() {
    if (disk == null) {
      return "off";
    }
    return problem == null ? "ok" : "cannot write: " + problem;
  }

  /** Stores what is in memory, or says that it is lost. */
  @Override
  public void close() {
    flush();
    if (disk != null) {
      disk.close();
      if (disk.count() > 0) {
        log.accept("Readings kept in the spool for the next start: " + disk.count() + ".");
      }
    }
    if (!memory.isEmpty()) {
      log.accept("Readings that never reached the broker: " + memory.size() + ".");
      droppedFromMemory += memory.size();
      memory.clear();
    }
  }

  static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "Permission denied";
    }
    if (failure instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return failure instanceof FileSystemException onFile && onFile.getReason() != null
        ? onFile.getReason()
        : String.valueOf(failure.getMessage());
  }

  private void flushUnlessFailing(long nowNs) {
    if (!waitingToRetry || isIntervalOver(triedNs, nowNs)) {
      triedNs = nowNs;
      flush();
      waitingToRetry = problem != null;
    }
  }

  private void flush() {
    if (disk == null || memory.isEmpty()) {
      return;
    }
    long droppedBefore = disk.dropped();
    try {
      while (!memory.isEmpty()) {
        long first = memory.firstKey();
        // A block's positions have no gap.
        long end = first + 1;
        while (end < first + MAX_BLOCK_MESSAGES && memory.containsKey(end)) {
          end++;
        }
        Map<Long, Held> block = memory.headMap(end);
        List<String> texts = block.values().stream().map(Held::text).toList();
        disk.append(first, texts);
        block.clear();
      }
      note(null);
    } catch (IOException e) {
      note(reason(e));
    }
    if (disk.dropped() > droppedBefore) {
      tellOfDrops();
    }
  }

  private boolean isIntervalOver(long sinceNs, long nowNs) {
    return nowNs - sinceNs >= settings.flushS() * 1e9;
  }

  private void note(@Nullable String newProblem) {
    if (newProblem == null && problem != null) {
      log.accept("The spool " + settings.folder() + " can be written again.");
    } else if (newProblem != null && problem == null) {
      log.accept(
          "The spool %s cannot be written (%s). Still measuring; up to %s readings wait in memory."
              .formatted(settings.folder(), newProblem, settings.memoryMessages()));
    }
    problem = newProblem;
  }

  private void tellOfDrops() {
    if (!toldOfDrops) {
      log.accept("The spool is full, so the oldest readings are being dropped.");
    }
    toldOfDrops = true;
  }
}
