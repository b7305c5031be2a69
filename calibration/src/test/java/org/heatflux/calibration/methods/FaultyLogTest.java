package org.heatflux.calibration.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.core.result.Quantities.Q_FRONT;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method on a log with a stuck sensor or a pause, against itself on a sound one. */
class FaultyLogTest {
  private static final int ROWS = 400;
  private static final int PAUSE_ROWS = 8 * 3600;
  private static final double PEAK_WM2 = 1.2e5;
  private static final Wall WALL =
      Wall.of(
          1,
          List.of(Layer.of(0.025, 25, 7800, 520)),
          List.of(Sensor.at(0.003, 0.08), Sensor.at(0.02, 0.08)));
  private static final SimulatedRun RUN =
      Simulation.of(WALL)
          .fineness(new Fineness(4, 8))
          .back(new Back(800, 20))
          .frontFlux(t -> PEAK_WM2 * Math.pow(Math.sin(Math.max(0, t - 30) / 50), 2))
          .run(ROWS - 1);
  private static final double[] TRUTH_WM2 = RUN.truth(Q_FRONT);
  private static final Inversion SOUND = Inversion.of(WALL, RUN.log(1));
  private static final Inversion STUCK = Inversion.of(WALL, stuck());
  private static final Inversion PAUSED = Inversion.of(WALL, paused());

  static Stream<Settings> methods() {
    return Stream.concat(
        Arrays.stream(Method.values()).map(Settings::of),
        Stream.of(Settings.of(Method.KALMAN).withRecursion()));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void flagsAStuckSensorAndIsNotSpoiltElsewhere(Settings settings) {
    Rows sound = Rows.of(SOUND, settings);
    Rows rows = Rows.of(STUCK, settings);

    assertThat(rows.estimates().subList(80, 120))
        .allMatch(row -> row.statusText().equals("frozen value on sensor 1"))
        .allMatch(row -> Double.isNaN(row.get(Q_FRONT)));
    assertThat(rows.outcome().notes()).anyMatch(n -> n.contains("frozen value from 80 to 119 s"));
    assertThat(rows.rmsError(Q_FRONT, TRUTH_WM2, 180, 370))
        .isLessThan(1.3 * sound.rmsError(Q_FRONT, TRUTH_WM2, 180, 370));
    assertThat(worstUsableWm2(rows)).isLessThan(worstUsableWm2(sound) + 0.02 * PEAK_WM2);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void takesAPauseOfEightHoursAsTwoRecords(Settings settings) {
    Rows sound = Rows.of(SOUND, settings);
    Rows rows = Rows.of(PAUSED, settings);
    int second = ROWS + PAUSE_ROWS;

    assertThat(rows.estimates()).hasSize(second + sound.estimates().size());
    assertThat(rows.estimates().subList(ROWS, second))
        .allMatch(row -> row.status() == Status.NO_READING);
    double limitWm2 = 1.3 * sound.rmsError(Q_FRONT, TRUTH_WM2, 100, 370);
    for (int first : new int[] {0, second}) {
      Rows record = new Rows(rows.estimates().subList(first, first + 370), rows.outcome());
      assertThat(record.status(200)).isEqualTo(Status.OK);
      assertThat(record.rmsError(Q_FRONT, TRUTH_WM2, 100, 370)).isLessThan(limitWm2);
    }
  }

  @Test
  void theFilterIsTunedAsOnTheSoundLog() {
    double soundWm2 = fluxNoiseWm2(RUN.log(1));
    // One stride of the search.
    assertThat(Math.log10(fluxNoiseWm2(stuck()) / soundWm2)).isCloseTo(0, within(0.25));
    assertThat(Math.log10(fluxNoiseWm2(paused()) / soundWm2)).isCloseTo(0, within(0.25));
  }

  @Test
  void aDeepSensorDoesNotStandInForAStuckOneNearTheFace() {
    Wall knownBack = WALL.withBack(new Back(800, 20));
    Rows rows = Rows.of(Inversion.of(knownBack, stuck()), Settings.of(Method.TIKHONOV));

    assertThat(rows.estimates().subList(80, 120))
        .allMatch(row -> row.status() == Status.UNDETERMINED);
    assertThat(rows.status(140)).isEqualTo(Status.OK);
  }

  @Test
  void aRecordThatIsTooShortIsLeftEmpty() {
    double[][] readingsC = {RUN.log(1).seriesC(0), RUN.log(1).seriesC(1)};
    Arrays.stream(readingsC).forEach(seriesC -> Arrays.fill(seriesC, 200, ROWS - 5, Double.NaN));
    Rows rows =
        Rows.of(Inversion.of(WALL, new SensorLog(0, 1, readingsC)), Settings.of(Method.KALMAN));

    assertThat(rows.estimates()).hasSize(ROWS);
    assertThat(rows.status(100)).isEqualTo(Status.OK);
    assertThat(rows.status(ROWS - 3)).isEqualTo(Status.UNDETERMINED);
  }

  @Test
  void aLogOfAnotherWallIsRefused() {
    SensorLog slow = new SensorLog(0, 2, new double[2][50]);
    assertThatThrownBy(() -> Inversion.of(WALL, slow)).hasMessageContaining("a row every 2 s");
    assertThatThrownBy(() -> Calibrator.of(WALL).tunedOn(slow))
        .hasMessageContaining("a row every 2 s");
    assertThatThrownBy(() -> Inversion.of(WALL, new SensorLog(0, 1, new double[3][50])))
        .hasMessageContaining("the wall has 2 sensors");
  }

  private static double fluxNoiseWm2(SensorLog log) {
    return Calibrator.of(WALL).tunedOn(log).assess().nominal().noiseWm2();
  }

  private static double worstUsableWm2(Rows rows) {
    double[] fluxesWm2 = rows.column(Quantities.Q_FRONT);
    return IntStream.range(0, fluxesWm2.length)
        .filter(row -> rows.status(row) == Status.OK || rows.status(row) == Status.BRIDGED)
        .mapToDouble(row -> Math.abs(fluxesWm2[row] - TRUTH_WM2[row]))
        .max()
        .orElseThrow();
  }

  private static SensorLog stuck() {
    double[][] readingsC = {RUN.log(1).seriesC(0), RUN.log(1).seriesC(1)};
    Arrays.fill(readingsC[0], 80, 120, readingsC[0][79]);
    return new SensorLog(0, 1, readingsC);
  }

  /** The same run twice: the wall is hot when the pause begins, and cold when it ends. */
  private static SensorLog paused() {
    double[][] readingsC = new double[2][2 * ROWS + PAUSE_ROWS];
    for (int s = 0; s < 2; s++) {
      Arrays.fill(readingsC[s], Double.NaN);
      System.arraycopy(RUN.log(1).seriesC(s), 0, readingsC[s], 0, ROWS);
      System.arraycopy(RUN.log(1).seriesC(s), 0, readingsC[s], ROWS + PAUSE_ROWS, ROWS);
    }
    return new SensorLog(0, 1, readingsC);
  }
}
