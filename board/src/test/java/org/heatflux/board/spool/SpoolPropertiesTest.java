package org.heatflux.board.spool;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class SpoolPropertiesTest {
  @Property(seed = "1", tries = 40)
  void whatWasNotReleasedIsReadBackAfterAStop(
      @ForAll("lines") List<String> texts,
      @ForAll @IntRange(min = 1, max = 50) int memoryMessages,
      @ForAll @IntRange(max = 99) int releasedPercent)
      throws IOException {
    Path folder = Files.createTempDirectory("spool");
    SpoolSettings settings = new SpoolSettings(folder, 10_000_000, 10, memoryMessages);
    int released = texts.size() * releasedPercent / 100;
    try {
      try (Spool spool = new Spool(settings, line -> {})) {
        spool.open();
        texts.forEach(text -> spool.add(text, 0));
        spool.releaseThrough(released - 1);
      }
      List<String> read = new ArrayList<>();
      try (Spool spool = new Spool(settings, line -> {})) {
        spool.open();
        for (var next = spool.from(0); next != null; next = spool.from(next.position() + 1)) {
          read.add(next.text());
        }
      }
      assertThat(read).isEqualTo(texts.subList(released, texts.size()));
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  @Provide
  Arbitrary<List<String>> lines() {
    return Arbitraries.strings()
        .withCharRange(' ', '\uD7FF')
        .ofMinLength(1)
        .ofMaxLength(300)
        .list()
        .ofMaxSize(60);
  }
}
