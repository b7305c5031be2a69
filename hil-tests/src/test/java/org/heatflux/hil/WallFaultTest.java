package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.hil.Bench.RIG;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.handoff.Reading;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.internal.rig.Feed;
import org.heatflux.tools.sim.SimulatedBoard.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Faults that set no chip's fault bit, on the whole device and a stainless plate that is cooled
 * behind.
 */
class WallFaultTest {
  private static final String WALL = RIG.wallFile().text();
  private static final FilterTable PASSIVE =
      Calibrator.of(WallFile.parse(WALL + "[back]\npassive = true\nambient_c = 20\n", "wall.toml"))
          .calibrate(Progress.NONE)
          .table();

  /** By Fourier's law: 15 W/m K × 10 K / 3 mm. */
  private static final double TRUE_WM2 = 50_000;

  private static final Feed STEADY = Bench.Probes.steady(300, 290)::readingC;

  /** Field report: a reading leaps and stays there. */
  @ParameterizedTest
  @CsvSource({"offset=10:1, 1", "offset=3:1, 1", "short:2, 2"})
  void aLeapIsWithheldForAsLongAsItLastsAndLoggedOnce(String fault, int sensor)
      throws InterruptedException {
    SteppedBoard board = run(RIG.table(), STEADY, 160, fault + ":20-120");

    assertThat(between(board, 20, 119))
        .allMatch(
            e ->
                e.statusText().equals("jump in level on sensor " + sensor)
                    && Double.isNaN(e.get(Quantities.Q_FRONT)));
    assertRightAndOk(between(board, 135, 160));
    assertThat(board.log)
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("jump in level: sensor " + sensor + " jumped by", "leads that touch"),
            line -> assertThat(line).contains("'jump in level' no longer holds"));
  }

  /** Field report: a probe no longer touches what it measures. */
  @ParameterizedTest
  @CsvSource({
    "true, DISAGREEING, come out of the wall",
    "false, IMPLAUSIBLE, come out of the wall"
  })
  void aFrontProbeThatHasFallenOutIsFlagged(boolean passive, Status flag, String cause)
      throws InterruptedException {
    SteppedBoard board = run(passive ? PASSIVE : RIG.table(), STEADY, 120, "fallen:1:20-");

    assertRightAndOk(between(board, 5, 18));
    // One time constant of the probe's cooling.
    assertThat(between(board, 40, 120)).extracting(Estimate::status).containsOnly(flag);
    assertThat(board.log)
        .hasSizeBetween(1, 2)
        .doesNotHaveDuplicates()
        .anyMatch(line -> line.contains(flag.text() + ": ") && line.contains(cause));
  }

  @Test
  void theUserClearsAFlagAndTheRecordingReplaysThat(@TempDir Path folder) throws Exception {
    Files.write(folder.resolve("wall.table"), RIG.table().toBytes());
    Path file =
        Files.writeString(
            folder.resolve("board.toml"),
            "table = 'wall.table'\n" + text(Kind.MAX31856.channels("", "")) + "[recording]");
    // The first probe was 10 K off from the start, and is mended after 20 s.
    SteppedBoard board = new SteppedBoard(BoardFile.read(file), STEADY, "offset=10:1:0-20");
    FutureTask<Boolean> watch =
        new FutureTask<>(
            () -> {
              board.device.watch(file, Duration.ofMillis(1));
              return true;
            });
    try (board) {
      new Thread(watch).start();
      board.runUntil(60);
      // The second request is taken only after the first has been passed on.
      for (int i = 0; i < 2; i++) {
        Path request = Files.createFile(folder.resolve("clear-flags"));
        Inbox.await("the request", () -> Files.notExists(request));
      }
      board.runUntil(100);
    }
    watch.get();

    assertThat(between(board, 20, 58)).extracting(Estimate::status).containsOnly(Status.JUMP);
    assertRightAndOk(between(board, 70, 100));
    assertThat(board.log).anyMatch(line -> line.startsWith("Clearing the kept flags"));
    assertThat(
            Command.run("estimate", folder.resolve("wall.table"), folder.resolve("recording"))
                .err())
        .contains("bit for bit");
  }

  /** Field report: cold junctions differ from board to board. */
  @Test
  void eachReadingCarriesItsColdJunctions() {
    try (SteppedBoard board = new SteppedBoard(board(RIG.table()), STEADY)) {
      board.chips.get(0).setTerminalsC(70);
      board.runUntil(10);
      board.stop();

      assertThat(board.readings(0))
          .isNotEmpty()
          .allMatch(r -> r.coldJunctionC(0) == 70 && r.coldJunctionC(1) == 25);
    }
  }

  /**
   * Field report: two chips at their datasheet's opposite limits of gain, on a uniformly hot wall.
   */
  @Test
  void unequalGainsLieWithinTheUncertainty() throws InterruptedException {
    SteppedBoard board =
        run(
            RIG.table(),
            Bench.Probes.steady(500, 500)::readingC,
            30,
            "gain=0.15:1:0-",
            "gain=-0.15:2:0-");

    assertThat(between(board, 5, 30))
        .allSatisfy(
            e ->
                assertThat(e.get(Quantities.Q_FRONT))
                    .isBetween(5000.0, 2 * e.get(Quantities.U_FRONT)));
  }

  private static SteppedBoard run(FilterTable table, Feed feed, double endS, String... faults)
      throws InterruptedException {
    SteppedBoard board = new SteppedBoard(board(table), feed, faults);
    try (board) {
      board.runUntil(endS);
    }
    board.device.watch();
    return board;
  }

  private static BoardFile board(FilterTable table) {
    return BoardFile.parse(text(Kind.MAX31856.channels("", "")), "board.toml", table);
  }

  private static String text(String channels) {
    return "id = 'demo'\nsampling.mains_hz = 50\n" + channels;
  }

  private static List<Estimate> between(SteppedBoard board, double fromS, double toS) {
    List<Estimate> found =
        board.readings(0).stream()
            .filter(r -> r.timeS() >= fromS && r.timeS() < toS)
            .map(Reading::estimate)
            .toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  /** The probes' ripple of 0.05 K is worth up to about 1 kW/m². */
  private static void assertRightAndOk(List<Estimate> estimates) {
    assertThat(estimates).extracting(Estimate::status).containsOnly(Status.OK);
    assertThat(estimates)
        .allSatisfy(e -> assertThat(e.get(Quantities.Q_FRONT)).isCloseTo(TRUE_WM2, within(2000.0)));
  }
}
