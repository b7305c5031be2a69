package org.heatflux.board.spool;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
  private static final long SECOND_NS = 1_000_000_000L;
  private static final String FIRST_FILE = "000000000000.spool";

  /** Made without this program: blocks of {"seq":0} to 2, of 3 and 4, and of 5 to 8. */
  private static final Path VERSION_1 =
      Path.of("src/test/resources/org/heatflux/board/spool/v1.spool");

  private final List<String> log = new ArrayList<>();
  @TempDir Path folder;

  @Test
  void aBrokerThatKeepsUpCausesNoWrite() {
    try (Spool spool = open(folder)) {
      for (int i = 0; i < 1000; i++) {
        add(spool, i);
        spool.releaseThrough(i - 2);
      }
      assertThat(folder.toFile().list()).containsExactly("lock");
    }
  }

  @Test
  void messagesReleasedOutOfTurnLeaveTheOthersTheirPositionsOnDisk() {
    try (Spool spool = open(folder)) {
      for (int i = 0; i < 8; i++) {
        add(spool, i);
      }
      spool.releaseAlone(3);
      spool.releaseAlone(4);
      spool.flushIfDue(1000 * SECOND_NS);
      assertThat(spool.bytes()).isPositive();
      assertThat(spool.from(3)).isEqualTo(new Spool.Message(5, texts(5, 6).get(0)));
      spool.releaseThrough(5);
      assertThat(contents(spool)).isEqualTo(texts(6, 8));
    }
  }

  @Test
  void aKillAtAnyMomentLosesAtMostTheFlushInterval() throws IOException {
    Path running = folder.resolve("running");
    try (Spool spool = open(running)) {
      for (int i = 0; i < 35; i++) {
        add(spool, i);
        // What a kill leaves is the files as they are, without the close.
        Path copy = Files.createDirectory(folder.resolve("killed" + i));
        for (File file : running.toFile().listFiles((in, name) -> name.endsWith(".spool"))) {
          Files.copy(file.toPath(), copy.resolve(file.getName()));
        }
        try (Spool next = open(copy)) {
          List<String> kept = contents(next);
          assertThat(kept).hasSizeGreaterThanOrEqualTo(i + 1 - 10).isEqualTo(texts(0, kept.size()));
        }
      }
    }
  }

  @Test
  void aFileOfVersion1OpensWhereverItWasTorn() throws IOException {
    byte[] whole = Files.readAllBytes(VERSION_1);
    List<Integer> sizes = new ArrayList<>();
    for (int length = 0; length <= whole.length; length++) {
      Files.write(folder.resolve(FIRST_FILE), Arrays.copyOf(whole, length));
      try (Spool spool = open(folder)) {
        List<String> kept = contents(spool);
        assertThat(kept).isEqualTo(texts(0, kept.size()));
        sizes.add(kept.size());
      }
    }
    assertThat(sizes).isSorted().containsOnly(0, 3, 5, 9).endsWith(5, 9);
  }

  @Test
  void aDamagedByteCostsOneBlockAtMostAndIsCounted() throws IOException {
    byte[] whole = Files.readAllBytes(VERSION_1);
    for (int at = 8; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x10;
      Files.write(folder.resolve(FIRST_FILE), damaged);
      try (Spool spool = open(folder)) {
        List<String> kept = contents(spool);
        assertThat(kept).hasSizeBetween(5, 7).isSorted().isSubsetOf(texts(0, 9));
        assertThat(spool.dropped()).isBetween(1L, 9L - kept.size());
      }
    }
  }

  @Test
  void aFileFromANewerReleaseIsLeftForIt() throws IOException {
    byte[] newer = Files.readAllBytes(VERSION_1);
    newer[7] = 2;
    Files.write(folder.resolve(FIRST_FILE), newer);
    try (Spool spool = open(folder)) {
      add(spool, 0);
    }
    try (Spool spool = open(folder)) {
      assertThat(contents(spool)).isEqualTo(texts(0, 1));
    }
    assertThat(folder.resolve(FIRST_FILE)).hasBinaryContent(newer);
    assertThat(log).anyMatch(line -> line.contains("newer heatflux"));
  }

  @Test
  void aCleanStopRepeatsNothingAndLosesNothing() {
    try (Spool spool = open(folder)) {
      IntStream.range(0, 50).forEach(i -> add(spool, i));
      spool.releaseThrough(16);
    }
    try (Spool spool = open(folder)) {
      add(spool, 50);
      assertThat(contents(spool)).isEqualTo(texts(17, 51));
    }
  }

  @Test
  void aFullSpoolDropsTheOldestAndCountsThem() {
    Random random = new Random(1);
    try (Spool spool = open(folder)) {
      for (int i = 0; i < 2000; i++) {
        String bulk = random.longs(20).mapToObj(Long::toString).collect(Collectors.joining());
        spool.add(i + " " + bulk, 0);
      }
      assertThat(Arrays.stream(folder.toFile().listFiles()).mapToLong(File::length).sum())
          .isBetween(100_000L, 200_000L);
      assertThat(contents(spool))
          .extracting(text -> Integer.valueOf(text.substring(0, text.indexOf(' '))))
          .hasSize((int) spool.depth())
          .isEqualTo(IntStream.range((int) spool.dropped(), 2000).boxed().toList());
      assertThat(log).singleElement().asString().contains("The spool is full");
    }
  }

  @Test
  void aDiskThatFailsAndRecoversKeepsTheOrderAndCountsTheGap() throws IOException {
    Path path = folder.resolve("spool");
    Path away = folder.resolve("away");
    try (Spool spool = open(path)) {
      IntStream.range(0, 11).forEach(i -> add(spool, i));
      Files.move(path, away);
      Files.createFile(path);
      IntStream.range(11, 200).forEach(i -> add(spool, i));
      assertThat(spool.state()).startsWith("cannot write");
      Files.delete(path);
      Files.move(away, path);
      IntStream.range(200, 220).forEach(i -> add(spool, i));

      List<String> expected = new ArrayList<>(texts(0, 11));
      expected.addAll(texts(11 + (int) spool.dropped(), 220));
      assertThat(contents(spool)).hasSizeGreaterThan(111).isEqualTo(expected);
      assertThat(spool.state()).isEqualTo("ok");
    }
  }

  @Test
  void aSecondProgramLeavesTheFirstOnesFilesAlone() {
    try (Spool first = open(folder)) {
      IntStream.range(0, 20).forEach(i -> add(first, i));
      try (Spool second = open(folder)) {
        assertThat(second.depth()).isZero();
        assertThat(second.state()).contains("another heatflux");
      }
      assertThat(contents(first)).isEqualTo(texts(0, 20));
    }
  }

  private Spool open(Path in) {
    Spool spool = new Spool(new SpoolSettings(in, 200_000, 10, 100), log::add);
    spool.open();
    return spool;
  }

  /** One message a second. */
  private static void add(Spool spool, int seq) {
    spool.add(texts(seq, seq + 1).get(0), seq * SECOND_NS);
    spool.flushIfDue(seq * SECOND_NS);
  }

  private static List<String> texts(int from, int to) {
    return IntStream.range(from, to).mapToObj(seq -> "{\"seq\":" + seq + "}").toList();
  }

  private static List<String> contents(Spool spool) {
    List<String> texts = new ArrayList<>();
    for (var next = spool.from(0); next != null; next = spool.from(next.position() + 1)) {
      texts.add(next.text());
    }
    return texts;
  }
}
