package org.heatflux.calibration.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heatflux.core.result.Quantities.Q_FRONT;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.table.FilterTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TuningTest {
  private static final SimulatedRun PULSE =
      Simulation.of(Probes.plate()).frontFlux(t -> 2e5 * Probes.pulse(t, 120)).run(140);

  @Test
  void aStatedFluxNoiseIsWhatComesOut() {
    Wall wall = Probes.plate("flux_noise_w_m2 = 700");
    SimulatedRun rest = Simulation.of(wall).run(2000);
    assertThat(
            new Replay(Probes.table(wall), rest.log(1)).rmsError(Q_FRONT, rest.truth(Q_FRONT), 200))
        .isCloseTo(700, withinPercentage(6));
  }

  @Test
  void aStatedResponseTimeIsWhatComesOut() {
    Wall wall = Probes.plate("response_time_s = 3");
    SimulatedRun step = Simulation.of(wall).frontFlux(t -> t < 20.1 ? 0 : 1e4).run(40);
    Replay replay = new Replay(Probes.table(wall), step.exactLog());
    assertThat(crossingS(replay, 9e3) - crossingS(replay, 1e3)).isCloseTo(3, withinPercentage(3));
    assertThat(crossingS(replay, 6320) - 20.1 + 1.6)
        .isCloseTo(Calibrator.of(wall).assess().nominal().timeTo63S(), withinPercentage(3));
  }

  @Test
  void aResponseTimeOutOfReachIsRefusedAtItsLine() {
    WallFile file = WallFile.parse(Probes.plateText("response_time_s = 0.01"), "wall.toml");
    assertThatThrownBy(() -> Calibrator.of(file).assess())
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching(
            "wall.toml, line \\d+: response_time_s = 0.01 .* the least is about .*");
  }

  @Test
  void aWallThatAsksForNothingIsToldWhatWasAssumed() {
    Wall wall = Probes.wall(Probes.plateText("").replaceAll("(?s)\\[filter].*", ""));
    Calibration calibration = Calibrator.of(wall).calibrate(Progress.NONE);
    assertThat(String.join(" ", calibration.assessment().notes()))
        .contains("Assumed a delay", "Assumed a full scale");
    assertThat(error(calibration.table(), PULSE.log(2))).isLessThan(0.01 * 2e5);
  }

  @Test
  void theSameInputGivesTheSameBytes() {
    WallFile file =
        WallFile.parse(Probes.plateText("").replace("= 40", "= [[0, 50], [900, 28]]"), "w");
    Calibrator calibrator = Calibrator.of(file).tunedOn(PULSE.log(1));
    assertThat(calibrator.calibrate(Progress.NONE).table().toBytes())
        .isEqualTo(calibrator.calibrate(Progress.NONE).table().toBytes());
  }

  @ParameterizedTest
  @EnumSource(TuningRule.class)
  void eachRuleComesNearTheBestFixedWeight(TuningRule rule) {
    // The two classic rules are known to smooth a smooth flux too much.
    SensorLog log = PULSE.log(3);
    assertThat(error(tuned(log, rule), log))
        .isLessThan((rule == TuningRule.LIKELIHOOD ? 1 : 4) * bestFixedError(log));
  }

  @Test
  void repeatedAndCoarseReadingsDoNotFoolTheTuning() {
    Wall fine = Probes.wall(Probes.plateText("").replace("period_s = 0.2", "period_s = 0.01"));
    SensorLog exact =
        Simulation.of(fine).frontFlux(t -> 2e5 * Probes.pulse(t, 120)).run(140).exactLog();
    double[][] heldC = new double[2][PULSE.rows()];
    for (int s = 0; s < 2; s++) {
      for (int row = 0; row < PULSE.rows(); row++) {
        // A converter that finishes every 0.24 s, read every 0.2 s to a tenth of a kelvin.
        heldC[s][row] = Math.round(10 * exact.temperatureC(s, row * 20 / 24 * 24)) / 10.0;
      }
    }
    SensorLog log = new SensorLog(0, 0.2, heldC);
    assertThat(error(tuned(log, TuningRule.LIKELIHOOD), log)).isLessThan(2 * bestFixedError(log));
  }

  @Test
  void spikesAndGapsDoNotFoolTheTuning() {
    SensorLog clean = PULSE.log(4);
    double[][] dirtyC = {clean.seriesC(0), clean.seriesC(1)};
    dirtyC[0][300] += 40;
    dirtyC[1][450] -= 25;
    Arrays.fill(dirtyC[0], 200, 230, Double.NaN);
    FilterTable table = tuned(new SensorLog(0, 0.2, dirtyC), TuningRule.LIKELIHOOD);
    assertThat(error(table, clean))
        .isLessThan(1.3 * error(tuned(clean, TuningRule.LIKELIHOOD), clean));
  }

  @Test
  void aTableTunedOnAWallAtRestStillFollowsAFullScaleFlux() {
    FilterTable table = tuned(Simulation.of(Probes.plate()).run(140).log(5), TuningRule.LIKELIHOOD);
    assertThat(error(table, PULSE.log(6))).isLessThan(0.01 * 2e5);
  }

  @Test
  void waitingLongerNeverCostsNoise() {
    double[] noisesWm2 = Calibrator.of(Probes.plate()).assess().noiseAgainstDelay().y();
    assertThat(noisesWm2.length).isGreaterThan(3);

    // Each filter's prior is found to 1 %, and its noise is less sensitive than that.
    for (int i = 1; i < noisesWm2.length; i++) {
      assertThat(noisesWm2[i]).as("delay %s", i).isLessThan(1.01 * noisesWm2[i - 1]);
    }
    assertThat(noisesWm2[0]).isGreaterThan(noisesWm2[noisesWm2.length - 1]);
  }

  private static FilterTable tuned(SensorLog log, TuningRule rule) {
    return Calibrator.of(Probes.plate()).tunedOn(log, rule).calibrate(Progress.NONE).table();
  }

  private static double bestFixedError(SensorLog log) {
    return IntStream.rangeClosed(-22, -12)
        .mapToObj(half -> Probes.table(Probes.plate("weight = " + Math.pow(10, half / 2.0))))
        .mapToDouble(table -> error(table, log))
        .min()
        .orElseThrow();
  }

  private static double error(FilterTable table, SensorLog log) {
    return new Replay(table, log).rmsError(Q_FRONT, PULSE.truth(Q_FRONT), 30);
  }

  private static double crossingS(Replay replay, double fluxWm2) {
    int row = 1;
    while (replay.get(Q_FRONT, row) < fluxWm2) {
      row++;
    }
    double aboveWm2 = replay.get(Q_FRONT, row);
    return 0.2 * (row - (aboveWm2 - fluxWm2) / (aboveWm2 - replay.get(Q_FRONT, row - 1)));
  }
}
