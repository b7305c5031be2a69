package org.heatflux.hil;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.cli.HeatfluxBoard;
import org.heatflux.board.device.BoardFile;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.table.FilterTable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These only read files: no device is opened and no broker is called. */
class BoardFileTest {
  @TempDir Path folder;
  private Path file;
  private String sample;

  @BeforeEach
  void writeTheTable() throws IOException {
    try (InputStream in = BoardFile.class.getResourceAsStream("/org/heatflux/board/board.toml")) {
      sample = new String(in.readAllBytes(), UTF_8);
    }
    file = folder.resolve("board.toml");
    Files.write(folder.resolve("wall.table"), Bench.RIG.table().toBytes());
  }

  @Test
  void theSampleFindsItsTableBesideItHoweverItWasSaved() throws IOException {
    BoardFile board = BoardFile.read(Files.writeString(file, sample));
    assertThat(board.table().checksum()).isEqualTo(Bench.RIG.table().checksum());
    assertThat(board.sampling().spiProvider()).isEqualTo("heatflux-spi");
    assertThat(board.sampling().channels())
        .extracting(Channel::place)
        .containsExactly("/dev/spidev0.0", "/dev/spidev0.1");

    Files.writeString(file, "\uFEFF" + sample.replace("\n", "\r\n"), UTF_16LE);
    assertThat(BoardFile.read(file).sampling()).isEqualTo(board.sampling());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          id = "furnace-1"  | id = "a/#"       | line 5: id = "a/#" must be
          id = "furnace-1"  | id = furnace     | line 5: Unexpected
          "wall.table"      | "other.table"    | line 9: there is no table
          mains_hz = 50     | mains_hz = 55    | line 12: mains_hz = 55 must be 50 or 60
          mains_hz = 50     | mains = 50       | line 12: unknown key 'mains' in [sampling]. Did you mean 'mains_hz'?
          "K"               | "C"              | line 17: thermocouple = "C" must be one of B, E
          thermocouple =    | # =              | line 15: [[channel]] has no thermocouple
          chip_select = 1   | chip_select = 0  | line 26: channel 1 already uses /dev/spidev0.0
          chip_select = 1   | chip_select = 16 | line 26: chip_select = 16 must be from 0 to 15
          tcp://localhost   | http://localhost | line 34: broker "http://localhost:1883" must be like
          localhost:1883    | localhost:99999  | line 34: broker "tcp://localhost:99999" must be like
          tcp://localhost   | tcp://me:secret@h | line 34: broker must not hold a user name
          """)
  void aMistakeIsNamedWithItsLine(String right, String wrong, String message) throws IOException {
    Files.writeString(file, sample.replace(right, wrong));
    assertThatThrownBy(() -> BoardFile.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file + ", " + message)
        .hasMessageNotContaining("secret");
  }

  @Test
  void eachSensorNeedsAChannel() {
    String three = sample + "[[channel]]\nchip = 'max31856'\nthermocouple = 'k'\nchip_select = 2";
    assertThatThrownBy(() -> BoardFile.parse(three, "board.toml", Bench.RIG.table()))
        .hasMessageContaining("tables is 3, but the table's number of sensors is 2");
  }

  @Test
  void aPeriodThatTheChipsCannotKeepIsRefusedWithTheFastestThatTheyCan() {
    String wall = Bench.RIG.wallFile().text().replace("period_s = 0.25", "period_s = 0.175");
    FilterTable fast =
        Calibrator.of(WallFile.parse(wall, "wall.toml")).calibrate(Progress.NONE).table();
    assertThatThrownBy(() -> BoardFile.parse(sample, "board.toml", fast))
        .hasMessageContaining(
            "is 0.175 s, but the fastest that these converters can keep is 0.205");
    BoardFile at60Hz = BoardFile.parse(sample.replace("hz = 50", "hz = 60"), "board.toml", fast);
    assertThat(at60Hz.sampling().schedule().fastestPeriodNs()).isEqualTo(175_000_000);
  }

  @Test
  void badInputEndsTheCommandWithOneLineAndExitTwo() throws IOException {
    Files.writeString(file, Bench.RIG.wallFile().text());
    StringWriter err = new StringWriter();
    int exit =
        HeatfluxBoard.commandLine().setErr(new PrintWriter(err)).execute("run", file.toString());
    assertThat(exit).isEqualTo(2);
    assertThat(err.toString().lines()).singleElement().asString().contains("this is a wall file");
  }
}
