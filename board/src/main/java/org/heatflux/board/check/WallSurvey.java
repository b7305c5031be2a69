package org.heatflux.board.check;

import static org.heatflux.core.input.Numbers.fixed;
import static org.heatflux.core.input.Numbers.plain;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.heatflux.board.chips.internal.OnI2c;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.result.Quantities;

/** What the channels of one probe read, and what they say together. */
record WallSurvey(WiredProbe probe, List<ChannelSurvey> sensors) {
  /** A probe further than this from its terminals is not just in another part of the room. */
  static final double HEATED_K = 20;

  /** A smaller flux is too little to prove swapped channels or an offset. */
  private static final double CLEAR_SHARE_OF_FULL_SCALE = 0.02;

  /** No wall that its file describes passes so many times its full scale. */
  private static final double ABSURD_FULL_SCALES = 2;

  /** A converter with no voltage at its input shows less than this: a kelvin of type K. */
  private static final double NO_VOLTAGE_MV = 0.04;

  /** Two MAX31855s, the poorest at this, may each be 3 K off. */
  private static final double TERMINALS_APART_K = 6;

  /** For channels that have no problem of their own. */
  void report(Findings findings) {
    double fluxWm2 = steadyFluxWm2(0);
    findings.say(
        "%s: if it is steady, these temperatures mean %s W/m² into the front."
            .formatted(probe.title(), Math.round(fluxWm2)));
    if (!reportTouchingLeads(findings)) {
      judgeFlux(fluxWm2, findings);
    }
    DoubleSummaryStatistics terminalsC =
        sensors.stream()
            .filter(s -> !(s.channel() instanceof OnI2c on && on.coldJunction() == null))
            .mapToDouble(ChannelSurvey::terminalsC)
            .summaryStatistics();
    if (terminalsC.getMax() - terminalsC.getMin() > TERMINALS_APART_K) {
      findings.problem(
          ("the terminals are at %s and %s °C. Where heat flows through a converter, it misjudges its terminals, and each kelvin of that is %s W/m² here."
                  + " Put the converters side by side in a closed box, away from heat.")
              .formatted(
                  fixed(terminalsC.getMax(), 1),
                  fixed(terminalsC.getMin(), 1),
                  plain(Math.abs(steadyFluxWm2(1) - fluxWm2), 2)));
    }
    if (sensors.stream().map(s -> s.channel().probe().type()).distinct().count() > 1) {
      findings.caution("the channels are set to different thermocouple types.");
    }
  }

  private void judgeFlux(double fluxWm2, Findings findings) {
    double fullScaleWm2 = probe.table().fullScaleWm2();
    double clearWm2 = CLEAR_SHARE_OF_FULL_SCALE * fullScaleWm2;
    boolean heated = sensors.stream().anyMatch(s -> s.meanC() > s.terminalsC() + HEATED_K);
    if (Math.abs(fluxWm2) > ABSURD_FULL_SCALES * fullScaleWm2) {
      findings.problem(
          ("that is far past the table's full scale of %s W/m². Look for a probe that is out of the wall, or leads that touch."
                  + " If the flux is true, raise full_scale_w_m2 and calibrate again.")
              .formatted(plain(fullScaleWm2, 3)));
    }
    if (heated && fluxWm2 < -clearWm2) {
      findings.caution(
          "the back is the hotter side. If the front is being heated, the channels are swapped.");
    } else if (!heated && Math.abs(fluxWm2) > clearWm2) {
      findings.caution("if the wall is at rest, that is an offset. Measure it with --zero.");
    }
  }

  /**
   * Leads that touch make a junction there, which no fault bit shows. Returns whether any seem to.
   */
  private boolean reportTouchingLeads(Findings findings) {
    int before = findings.problems();
    for (int s = 0; s < sensors.size(); s++) {
      ChannelSurvey one = sensors.get(s);
      double apartK =
          sensors.stream()
              .mapToDouble(other -> Math.abs(other.meanC() - one.meanC()))
              .max()
              .orElseThrow();
      if (Math.abs(one.voltageMv()) < NO_VOLTAGE_MV && apartK > HEATED_K) {
        findings.problem(
            ("channel %s reads its terminals' own temperature, %s K from another sensor of this wall. Its two leads probably touch at the terminals."
                    + " If the wall is truly that cool there, check again when it has warmed.")
                .formatted(probe.channels().get(s) + 1, fixed(apartK, 0)));
      }
    }
    return findings.problems() > before;
  }

  /** With an error on the first sensor. */
  private double steadyFluxWm2(double errorK) {
    double[] readingsC = sensors.stream().mapToDouble(ChannelSurvey::correctedC).toArray();
    readingsC[0] += errorK;
    Estimator estimator = new Estimator(probe.table());
    for (int tick = 0; tick <= probe.table().delayTicks(); tick++) {
      estimator.tick(readingsC);
    }
    return estimator.estimate().get(Quantities.Q_FRONT);
  }
}
