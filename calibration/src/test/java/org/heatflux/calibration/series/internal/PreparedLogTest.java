package org.heatflux.calibration.series.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.TuningLog;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PreparedLogTest {
  private static final int ROWS = 600;
  private static final double NOISE_K = 0.1;
  private static final Layer STEEL = Layer.of(0.04, 15, 7900, 500);
  private static final Wall BLOCK = wall(STEEL, 0.01);
  private static final Wall SLUG = wall(Layer.of(0.003, 400, 8900, 385), 0.003);

  @Test
  void takesOffTheOffsetAndMeasuresTheNoise() {
    Wall wall = BLOCK.withSensor(0, sensor -> sensor.withOffsetK(3));
    PreparedLog log = prepare(wall, logged(row -> 23, 0.5, 0));

    assertThat(Arrays.stream(log.filledC(0)).average().orElseThrow()).isCloseTo(20, within(0.1));
    assertThat(log.noiseK(0)).isCloseTo(0.5, within(0.1));
    assertThat(log.rawSensors().get(0).offsetK()).isEqualTo(3);
    assertThat(log.notes(wall)).singleElement().asString().contains("rougher");
  }

  @Test
  void dropsASpikeAJumpAndAnImpossibleValueAndNothingElse() {
    double[] seriesC = logged(PreparedLogTest::swingC, NOISE_K, 0);
    seriesC[100] += 5;
    seriesC[200] = -9999;
    IntStream.range(300, 310).forEach(row -> seriesC[row] += 30);
    PreparedLog log = prepare(BLOCK, seriesC);

    assertThat(holes(log))
        .containsExactly(new Stretch(100, 101), new Stretch(200, 201), new Stretch(300, 310));
    assertThat(IntStream.of(100, 200, 300).mapToObj(row -> log.fault(0, row)))
        .containsExactly(Status.SPIKE, Status.PROBE_OUT_OF_RANGE, Status.JUMP);
  }

  @Test
  void aFirstReadingThatShowsTheStatedStartIsKeptBeforeAViolentStep() {
    double[] seriesC = logged(row -> 20 + 1000 * row / (row + 0.5), NOISE_K, 0);

    assertThat(prepare(BLOCK.withInitialC(20), seriesC).filledC(0)[0]).isEqualTo(seriesC[0]);
    assertThat(prepare(BLOCK.withInitialC(680), seriesC).fault(0, 0)).isEqualTo(Status.SPIKE);
  }

  @Test
  void aLevelThatJumpsBackMuchLaterWasFalseAllAlong() {
    double[] seriesC = logged(PreparedLogTest::swingC, NOISE_K, 0);
    IntStream.range(300, 380).forEach(row -> seriesC[row] -= 30);

    assertThat(holes(prepare(BLOCK, seriesC)))
        .singleElement()
        .matches(hole -> hole.first() == 300 && hole.end() >= 380 && hole.end() < 400);
  }

  @Test
  void aLevelThatNeverJumpsBackStaysSuspectThroughAFurtherJump() {
    double[] seriesC = logged(PreparedLogTest::swingC, NOISE_K, 0);
    IntStream.range(300, ROWS).forEach(row -> seriesC[row] += row < 400 ? 30 : 50);

    assertThat(holes(prepare(BLOCK, seriesC))).containsExactly(new Stretch(300, ROWS));
  }

  /** Brisk, slow and still; on a fine and a coarse logger; coming back, and not. */
  @ParameterizedTest
  @CsvSource({
    "1.5, 0, 212",
    "0.15, 0, 212",
    "0, 0, 260",
    "0.1, 0.25, 260",
    "1.5, 0.25, 600",
    "0.15, 0, 600"
  })
  void findsAStuckSensor(double slopeK, double stepK, int end) {
    double[] seriesC = logged(row -> 20 + slopeK * row, NOISE_K, stepK);
    Arrays.fill(seriesC, 200, end, seriesC[199]);
    PreparedLog log = prepare(BLOCK, seriesC);

    assertThat(holes(log)).hasSize(1);
    assertThat(holes(log).get(0).first()).isBetween(195, 200);
    assertThat(holes(log).get(0).end()).isEqualTo(end);
    assertThat(log.fault(0, 205)).isEqualTo(Status.FROZEN);
    assertThat(log.noiseK(0)).isLessThan(1.5 * Math.hypot(NOISE_K, stepK / Math.sqrt(12)));
  }

  @Test
  void aMeltingPlateauIsNotAStuckSensor() {
    double[] seriesC =
        logged(row -> 660 + 2 * Math.max(0, 50 - row) - Math.max(0, row - 300), 0, 0.25);

    assertThat(holes(prepare(wall(STEEL.withMelting(new Melting(658, 4e5)), 0.01), seriesC)))
        .isEmpty();
    assertThat(holes(prepare(BLOCK, seriesC))).containsExactly(new Stretch(51, 301));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02, 0.05, 0.1, 0.2})
  void aCoarseLoggerOnAQuietWallIsNotAStuckSensor(double noiseK) {
    IntToDoubleFunction coolingC = row -> 20 + 30 * Math.exp(-row / 20.0) + Math.sin(row / 90.0);
    assertThat(holes(prepare(BLOCK, logged(coolingC, noiseK, 0.25)))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.14, 2, 4, 10, 30})
  void aSlowConverterIsNotAStuckSensor(double periodTicks) {
    double[] convertedC = logged(n -> swingC(n * periodTicks), NOISE_K, 0.01);
    double[] seriesC = new double[ROWS];
    Arrays.setAll(seriesC, row -> convertedC[(int) (row / periodTicks)]);

    assertThat(holes(prepare(BLOCK, seriesC)))
        .noneMatch(Stretch::isTooLongToBridge)
        .hasSizeLessThan(ROWS / 100);
  }

  @Test
  void aSlugMayJumpUnderAFlashAndStopDeadAfterARamp() {
    IntToDoubleFunction slugC = row -> (row < 100 ? 20 : 60) + Math.max(0, Math.min(row - 300, 80));
    assertThat(holes(prepare(SLUG, logged(slugC, 0, 0.25)))).isEmpty();
    assertThat(holes(prepare(SLUG, logged(slugC, NOISE_K, 0)))).isEmpty();
  }

  @Test
  void aStepOfFluxAtTheFaceIsNoSpike() {
    double[] seriesC = logged(row -> 20 + 30 * Math.sqrt(Math.max(0, row - 100)), NOISE_K, 0);
    assertThat(holes(prepare(wall(STEEL, 0), seriesC))).isEmpty();
  }

  @Test
  void onlyALongGapPartsTheLog() {
    double[] seriesC = logged(PreparedLogTest::swingC, NOISE_K, 0);
    Arrays.fill(seriesC, 50, 80, Double.NaN);
    Arrays.fill(seriesC, 200, 400, Double.NaN);

    assertThat(prepare(BLOCK, seriesC).records())
        .map(record -> new Stretch(record.firstRow(), record.firstRow() + record.rows()))
        .containsExactly(new Stretch(0, 200), new Stretch(400, ROWS));
  }

  @Test
  void theReleasedHelpersMendASeriesInPlace() {
    double[] seriesC = IntStream.range(0, 20).asDoubleStream().toArray();
    seriesC[9] = 50;
    seriesC[15] = Double.NaN;
    TuningLog.removeSpikes(seriesC, NOISE_K);
    assertThat(seriesC[15]).isNaN();
    TuningLog.fillGaps(seriesC);
    assertThat(seriesC).containsExactly(IntStream.range(0, 20).asDoubleStream().toArray());
  }

  @Test
  void aLogRefusesNonsense() {
    for (double periodS : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatThrownBy(() -> new SensorLog(0, periodS, new double[1][5]))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("period above 0");
    }
    for (double[][] readingsC : new double[][][] {{}, {{}}, {{1, 2}, {1}}}) {
      assertThatThrownBy(() -> new SensorLog(0, 1, readingsC))
          .hasMessageContaining("as many rows for each sensor");
    }
  }

  private static Wall wall(Layer layer, double depthM) {
    return Wall.of(1, List.of(layer), List.of(Sensor.at(depthM, NOISE_K))).withBack(Back.INSULATED);
  }

  private static double swingC(double row) {
    return 200 - 150 * Math.cos(row / 60);
  }

  /** With seeded noise, rounded to a logger's step unless that is 0. */
  private static double[] logged(IntToDoubleFunction trueC, double noiseK, double stepK) {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, ROWS)
        .mapToDouble(row -> trueC.applyAsDouble(row) + noiseK * random.nextGaussian())
        .map(c -> stepK == 0 ? c : stepK * Math.rint(c / stepK))
        .toArray();
  }

  private static PreparedLog prepare(Wall wall, double[] seriesC) {
    return PreparedLog.of(wall, new SensorLog(0, 1, new double[][] {seriesC}));
  }

  private static List<Stretch> holes(PreparedLog log) {
    return Stretch.where(log.rows(), row -> log.present(row) == 0);
  }
}
