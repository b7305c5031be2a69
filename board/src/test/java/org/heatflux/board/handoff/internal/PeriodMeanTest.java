package org.heatflux.board.handoff.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.junit.jupiter.api.Test;

class PeriodMeanTest {
  private static final Quantities QUANTITIES = new Quantities(false, 0);
  private static final double PERIOD_S = 0.5;

  private record Heard(
      double timeS, double fluxWm2, Status status, double periodS, boolean whole) {}

  private final List<Heard> heard = new ArrayList<>();

  @Property(seed = "1", tries = 100)
  void theMeansCarryTheEnergyOfTheSamples(
      @ForAll List<@IntRange(min = -100_000, max = 100_000) Integer> fluxesWm2,
      @ForAll @IntRange(min = 1, max = 20) int samplesPerReading) {
    heard.clear();
    PeriodMean means = meansOf(samplesPerReading, Double.NaN);
    for (int tick = 0; tick < fluxesWm2.size(); tick++) {
      means.add(sample(tick + 3, fluxesWm2.get(tick), Status.OK));
    }
    means.finish();
    assertThat(heard.stream().mapToDouble(mean -> mean.fluxWm2() * mean.periodS()).sum())
        .isCloseTo(PERIOD_S * fluxesWm2.stream().mapToDouble(q -> q).sum(), within(1e-6));
  }

  @Test
  void aMeanHasTheMiddleTimeAndTheWorstStatus() {
    PeriodMean means = meansOf(3, 0);
    means.add(sample(0, 10, Status.OK));
    means.add(sample(1, 20, Status.BRIDGED));
    means.add(sample(2, 60, Status.OK));
    assertThat(heard).containsExactly(new Heard(0.5, 30, Status.BRIDGED, 1.5, true));
  }

  @Test
  void aPeriodThatLacksASampleIsUnknown() {
    PeriodMean means = meansOf(2, 0);
    for (int tick : new int[] {1, 2, 4, 5}) {
      means.add(sample(tick, 10, Status.OK));
    }
    assertThat(heard)
        .containsExactly(
            new Heard(0.25, Double.NaN, Status.NO_READING, 1, false),
            new Heard(1.25, Double.NaN, Status.NO_READING, 1, false),
            new Heard(2.25, 10, Status.OK, 1, true));
  }

  @Test
  void theEnergyIsThatAtTheEndAndTheRestAreMeans() {
    Reading kept = new Reading(QUANTITIES, 1);
    PeriodMean means =
        new PeriodMean(3, PERIOD_S, 0, kept.probe(), (mean, periodS, whole) -> kept.copyFrom(mean));
    Evidence evidence = Evidence.SPARE_SENSOR;
    for (int tick = 0; tick < 6; tick++) {
      Reading sample = new Reading(kept.probe());
      sample.setTime(tick * PERIOD_S, 0);
      for (int i = 0; i < QUANTITIES.allNames().size(); i++) {
        sample.estimate().set(i, 10 * tick);
      }
      sample.setColdJunctionC(0, 20 + tick);
      sample.setAlarmBits(1 << tick);
      sample.estimate().setStatus(tick == 4 ? Status.DISAGREEING : Status.OK, 0);
      sample.estimate().finding().set(tick == 4 ? evidence : Evidence.NONE, 3, 1);
      means.add(sample);
    }

    assertThat(kept.estimate().get(QUANTITIES.energy())).isEqualTo(50);
    assertThat(kept.estimate().get(QUANTITIES.uEnergy())).isEqualTo(50);
    assertThat(kept.estimate().get(QUANTITIES.uBack())).isEqualTo(40);
    assertThat(kept.coldJunctionC(0)).isEqualTo(24);
    assertThat(kept.alarmBits()).isEqualTo(0b111000);
    assertThat(kept.estimate().explanation()).isEqualTo(evidence.text(0, 3, 1));
  }

  private PeriodMean meansOf(int samples, double originS) {
    return new PeriodMean(
        samples,
        PERIOD_S,
        originS,
        QUANTITIES,
        0,
        (mean, periodS, whole) ->
            heard.add(
                new Heard(
                    mean.timeS(),
                    mean.estimate().get(Quantities.Q_FRONT),
                    mean.estimate().status(),
                    periodS,
                    whole)));
  }

  private static Reading sample(int tick, double fluxWm2, Status status) {
    Reading sample = new Reading(QUANTITIES, 0);
    sample.setTime(tick * PERIOD_S, 0);
    sample.estimate().set(Quantities.Q_FRONT, fluxWm2);
    sample.estimate().setStatus(status, Estimate.NO_SENSOR);
    return sample;
  }
}
