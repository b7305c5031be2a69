package org.heatflux.calibration.study;

import static org.assertj.core.api.Assertions.assertThat;

import org.heatflux.calibration.methods.Inversion;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.result.Quantities;
import org.junit.jupiter.api.Test;

class ContestTest {
  /** Not the published seeds, so that work on a failure here cannot tune the filter to those. */
  private static final Contest CONTEST = Contest.run(0, 10, Progress.NONE);

  @Test
  void theSelfTunedFilterBeatsBeckAtItsBest() {
    assertThat(CONTEST.medianRatio()).isLessThanOrEqualTo(0.8);
    assertThat(CONTEST.wins()).isGreaterThanOrEqualTo(8);
  }

  @Test
  void beckReadsNoFurtherAheadThanTheFilter() {
    assertThat(CONTEST.duels())
        .allMatch(
            d -> d.beck().futureSteps() - 1 + Math.ceil(d.beck().shiftTicks()) <= d.delayTicks());
  }

  @Test
  void noSettingOfTheShippedBeckDoesBetterThanTheRival() {
    Duel duel = CONTEST.duels().get(2);
    RandomTrial trial = RandomTrial.of(duel.seed());
    Inversion inversion = Inversion.of(trial.wall().withInitialC(20), trial.log());
    double[] truthWm2 = trial.run().truth(Quantities.Q_FRONT);
    RowRange rows = new RowRange(trial.firstScoredRow(), truthWm2.length - duel.delayTicks());
    for (int steps = duel.beck().futureSteps() - 2;
        steps <= duel.beck().futureSteps() + 2;
        steps++) {
      EstimateColumn beck = new EstimateColumn(trial.log(), Quantities.Q_FRONT);
      inversion.run(Settings.of(Method.BECK).withFutureSteps(steps), beck, Progress.NONE);
      double[] beckWm2 = beck.held();
      assertThat(rows.rms(row -> beckWm2[row] - truthWm2[row]))
          .isGreaterThanOrEqualTo(duel.beck().errorWm2() * (1 - 1e-9));
    }
  }
}
