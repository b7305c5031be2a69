package org.heatflux.core.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heatflux.core.input.BadInputException;
import org.junit.jupiter.api.Test;

class TableFormatTest {
  private final byte[] bytes = SlugTable.create().toBytes();

  @Test
  void aTableSurvivesItsFile() {
    FilterTable read = FilterTable.fromBytes(bytes, "t");
    assertThat(read.toBytes()).isEqualTo(bytes);
    assertThat(read.wallText()).isEqualTo("# a slug, 20 °C\n");
    assertThat(read.front()).isEqualTo(new FrontSurface(0.9, 10, 20));
    assertThat(read.checksum()).matches("[0-9a-f]{16}");
  }

  /** The stored file is never regenerated: users hold tables like it. */
  @Test
  void aStoredTableOfVersionOneStillOpensWhole() throws IOException {
    try (InputStream in = getClass().getResourceAsStream("slug-v1.table")) {
      assertThat(FilterTable.fromBytes(in.readAllBytes(), "t").toBytes()).isEqualTo(bytes);
    }
  }

  @Test
  void aNewerTableAsksForAnUpgrade() {
    ByteBuffer.wrap(bytes).putInt(8, 3);
    assertRefused(bytes, "version 3, newer");
  }

  @Test
  void anotherKindOfFileIsNamedAsSuch() {
    assertRefused("sample_period_s = 1\n".getBytes(UTF_8), "not a heatflux table");
    assertRefused(new byte[0], "empty");
  }

  @Property(seed = "1", tries = 200)
  void everyCutIsRefusedAsCut(@ForAll @IntRange(min = 0, max = 100_000) int at) {
    assertRefused(Arrays.copyOf(bytes, 3 + at % (bytes.length - 3)), "cut short");
  }

  @Property(seed = "2", tries = 500)
  void everyChangedByteIsRefused(
      @ForAll @IntRange(min = 0, max = 100_000) int at,
      @ForAll @IntRange(min = 1, max = 255) int bits) {
    byte[] damaged = bytes.clone();
    damaged[at % bytes.length] ^= (byte) bits;
    assertRefused(damaged, "the table");
  }

  @Property(seed = "3", tries = 500)
  void aWrongBodyUnderARightChecksumOpensOrIsRefusedButNeverCrashes(
      @ForAll @IntRange(min = 0, max = 100_000) int at,
      @ForAll @IntRange(min = 1, max = 255) int bits)
      throws Exception {
    byte[] damaged = bytes.clone();
    int end = bytes.length - 32;
    damaged[16 + at % (end - 16)] ^= (byte) bits;
    byte[] digest = MessageDigest.getInstance("SHA-256").digest(Arrays.copyOf(damaged, end));
    System.arraycopy(digest, 0, damaged, end, 32);
    try {
      assertThat(FilterTable.fromBytes(damaged, "t").sensorCount()).isEqualTo(1);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageContaining("damaged");
    }
  }

  private static void assertRefused(byte[] file, String reason) {
    assertThatThrownBy(() -> FilterTable.fromBytes(file, "probe.table"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("probe.table: ")
        .hasMessageContaining(reason);
  }
}
