package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NothingLostTest {
  @TempDir Path folder;
  private Path wall = Path.of("");
  private Path flux = Path.of("");

  @BeforeEach
  void writeExample() {
    assertThat(Run.heatflux("init", "plate", "--dir", folder).exit()).isZero();
    wall = folder.resolve("wall.toml");
    flux = folder.resolve("flux.csv");
  }

  @Test
  void anOutputReplacesNoInputOutputRecordingOrReadOnlyFile() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), flux);
    Path recording = Files.writeString(folder.resolve("00000001.rec"), "HFRECRD\1");
    Path kept = Files.writeString(folder.resolve("kept.csv"), "old");
    assertThat(kept.toFile().setWritable(false, false)).isTrue();
    Path twice = folder.resolve("twice.csv");

    assertThat(Run.heatflux("simulate", wall, flux, "-o", link).err()).contains("also reads");
    assertThat(Run.heatflux("simulate", wall, flux, "-o", twice, "--truth", twice).err())
        .contains("also reads or writes");
    assertThat(Run.heatflux("estimate", wall, folder, "-o", recording).err())
        .contains("recording.");
    assertThat(Run.heatflux("simulate", wall, flux, "-o", kept).err()).contains("read-only");
    assertThat(kept).hasContent("old");
  }

  @Test
  void aClosedPipeStillLeavesTheFiles() throws IOException {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    Path whole = folder.resolve("whole.csv");
    Path truth = folder.resolve("truth.csv");
    Run.heatflux("simulate", wall, flux, "--truth", whole);
    String[] words = {"simulate", "" + wall, "" + flux, "--truth", "" + truth};

    assertThat(
            Heatflux.run(InputStream.nullInputStream(), closed, new ByteArrayOutputStream(), words))
        .isZero();
    assertThat(truth).isNotEmptyFile().hasSameTextualContentAs(whole);
  }

  @Test
  void aHugeTableOrWallIsRefusedByItsLimit() throws IOException {
    Path table = folder.resolve("huge.table");
    try (RandomAccessFile sparse = new RandomAccessFile(table.toFile(), "rw")) {
      sparse.setLength(200 << 20);
    }
    Files.writeString(wall, "[[layer]]\nthickness_mm = 1\n".repeat(75_000));

    assertThat(Run.heatflux("estimate", table, flux).err()).contains("limit of 64 MB");
    assertThat(Run.heatflux("simulate", wall, flux).err()).contains("limit of 10000 keys");
  }
}
