package org.heatflux.tools.replay;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.heatflux.board.recording.RecordingFile;
import org.heatflux.board.recording.RecordingFolder;
import org.heatflux.board.recording.RunFacts;
import org.heatflux.board.recording.Samples;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One run of a board, read block by block. It may be named by one of its files, by its folder, or,
 * if it is the latest, by the recording's folder. What is damaged is passed over, with a note.
 */
final class RecordedRun implements AutoCloseable {
  private final Path named;
  private final Consumer<String> notes;
  private final Deque<Path> unread;
  private final RunFacts facts;
  private Path path;
  private @Nullable RecordingFile file;
  private long nextTick = -1;
  private boolean afterGap;

  RecordedRun(Path named, Consumer<String> notes) {
    this.named = named;
    this.notes = notes;
    List<Path> runs = runsAt(named);
    List<Path> probes = probesIn(named);
    if (!probes.isEmpty()) {
      throw BadInputException.at(
          named.toString(),
          0,
          "each probe has a recording of its own. Name one of %s%s."
              .formatted(
                  probes.stream().map(Path::toString).collect(Collectors.joining(", ")),
                  runs.isEmpty()
                      ? ""
                      : ", or a run's folder such as " + runs.get(runs.size() - 1)));
    }
    path = runs.get(runs.size() - 1);
    if (runs.size() > 1) {
      notes.accept(
          "This is the latest of %s runs. For an earlier one, name its folder, such as %s."
              .formatted(runs.size(), runs.get(runs.size() - 2)));
    }
    unread = new ArrayDeque<>(filesOf(path));
    RecordingFile first = openNext();
    if (first == null) {
      throw nothingToRead();
    }
    facts = first.facts();
  }

  /** Whether a path names a recording in any of the three ways, or holds those of named probes. */
  static boolean isAt(Path path) {
    return !runsAt(path).isEmpty() || !probesIn(path).isEmpty();
  }

  RunFacts facts() {
    return facts;
  }

  /** The next block, valid until the one after it; null at the end. */
  @Nullable Samples next() {
    for (RecordingFile open = file; open != null; open = openNext()) {
      try {
        Samples samples = open.next();
        if (samples != null && open.facts().equals(facts) && samples.firstTick() >= nextTick) {
          noteStart(samples);
          return samples;
        }
        if (samples != null) {
          notes.accept(path + " does not belong to this run, and is passed over.");
        }
      } catch (IOException e) {
        notes.accept(path + " is torn or damaged. It is read up to that point.");
      }
    }
    if (nextTick < 0) {
      throw nothingToRead();
    }
    return null;
  }

  /** The estimator's state before the latest block, if that does not follow on from another. */
  byte @Nullable [] stateAfterGap() {
    return afterGap && file != null ? file.state() : null;
  }

  double timeS(long tick) {
    return timeS(tick, facts.samplePeriodS());
  }

  /** As the board reckons it, to the last bit. */
  static double timeS(long tick, double periodS) {
    return (double) tick * (periodS * 1e9) / 1e9;
  }

  @Override
  public void close() {
    try (RecordingFile open = file) {
      if (open != null) {
        file = null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void noteStart(Samples samples) {
    String startS = Numbers.plain(timeS(samples.firstTick()), 12);
    if (nextTick < 0) {
      notes.accept(
          "Recorded by heatflux %s on %s, boot %s, with table %s. Channels: %s."
              .formatted(
                  facts.release(),
                  facts.id()
                      + (facts.probe().isEmpty() ? "" : ", probe " + facts.probe())
                      + (facts.simulated() ? ", simulated" : ""),
                  facts.boot(),
                  facts.tableChecksum(),
                  facts.wiring()));
      notes.accept(
          "It starts at %s s, which was %s by the board's clock."
              .formatted(startS, Instant.ofEpochMilli(samples.firstUnixMs())));
    } else if (samples.firstTick() > nextTick) {
      notes.accept(
          "The samples from %s s to %s s are missing."
              .formatted(Numbers.plain(timeS(nextTick), 12), startS));
    }
    afterGap = samples.firstTick() != nextTick;
    nextTick = samples.firstTick() + samples.ticks();
  }

  private @Nullable RecordingFile openNext() {
    close();
    while (file == null && !unread.isEmpty()) {
      path = unread.removeFirst();
      try {
        file = new RecordingFile(path);
      } catch (IOException e) {
        notes.accept(path + " is damaged or cannot be read, and is passed over.");
      }
    }
    return file;
  }

  private BadInputException nothingToRead() {
    return BadInputException.at(
        named.toString(),
        0,
        "no sample of this run can be read. It is damaged, or it ended before its first flush."
            + " Name another run's folder.");
  }

  private static List<Path> runsAt(Path path) {
    if (!filesOf(path).isEmpty()) {
      return List.of(path);
    }
    List<Path> runs = new ArrayList<>();
    try {
      RecordingFolder.runsIn(path).stream().filter(r -> !filesOf(r).isEmpty()).forEach(runs::add);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
    return runs;
  }

  private static List<Path> probesIn(Path folder) {
    try (Stream<Path> all = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return all.filter(RecordedRun::holdsRuns).sorted().toList();
    } catch (IOException e) {
      throw unreadable(folder, e);
    }
  }

  /** A folder that cannot be listed, such as a disk's lost+found, is no probe's. */
  private static boolean holdsRuns(Path folder) {
    try {
      return !RecordingFolder.runsIn(folder).isEmpty();
    } catch (IOException unreadable) {
      return false;
    }
  }

  private static List<Path> filesOf(Path run) {
    try {
      return Files.isDirectory(run) || !RecordingFile.isOne(run)
          ? RecordingFolder.filesIn(run)
          : List.of(run);
    } catch (IOException e) {
      throw unreadable(run, e);
    }
  }

  private static BadInputException unreadable(Path folder, IOException cause) {
    return new BadInputException(folder + ": cannot be listed. Let this user read it.", cause);
  }
}
