package org.heatflux.board.check;

import static org.heatflux.core.input.Numbers.fixed;

import java.util.List;
import java.util.OptionalDouble;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.chips.Causes;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.sampling.Clock;
import org.heatflux.core.estimator.Estimator;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.thermocouple.Thermocouple;

/** Samples a board's channels for a while, and says in plain words how they are. */
public final class WiringCheck {
  /** Times the table's noise: far beyond the scatter of an estimate from a few samples. */
  private static final double TOO_NOISY = 3;

  /** A probe further than this from its terminals is not just in another part of the room. */
  private static final double HEATED_K = 20;

  /** A smaller flux is too little to prove swapped channels or an offset. */
  private static final double CLEAR_SHARE_OF_FULL_SCALE = 0.02;

  /** About what a class 2 probe and its converter may be off by together. */
  private static final double TOLERANCE_K = 4;

  private static final double TOLERANCE_SHARE = 0.01;

  private final FilterTable table;
  private final List<ChannelSurvey> surveys;

  /** Takes the samples, which lasts {@code seconds}, or longer if that gives too few. */
  public WiringCheck(BoardFile board, Buses buses, Clock clock, double seconds) {
    table = board.table();
    surveys = ChannelSurvey.take(board, buses, clock, seconds);
  }

  /**
   * Reports on each channel. The {@code knownC} is the probes' true temperature, if it is known.
   */
  public void report(OptionalDouble knownC, Findings findings) {
    for (int i = 0; i < surveys.size(); i++) {
      describe(i, findings);
      if (knownC.isPresent() && !Double.isNaN(surveys.get(i).meanC())) {
        compare(surveys.get(i), knownC.getAsDouble(), findings);
      }
    }
    if (surveys.size() > 1 && findings.problems() == 0) {
      describeWall(findings);
    }
  }

  /** After a {@link #report}, gives each channel's {@code offset_k} for a wall at rest. */
  public void zero(Findings findings) {
    Zeroing.report(table, surveys, findings);
  }

  private void describe(int index, Findings findings) {
    ChannelSurvey survey = surveys.get(index);
    findings.say("Channel " + (index + 1) + ": " + survey.channel().describe());
    int silent =
        survey.faults().getOrDefault(Status.CHIP_ABSENT, 0)
            + survey.faults().getOrDefault(Status.TRANSFER_FAILED, 0);
    String answer = silent == survey.samples() ? "does not answer" : "answers";
    findings.say("  The chip " + answer + (survey.faults().isEmpty() ? ", with no fault." : "."));
    double noiseK = survey.noiseK();
    if (!Double.isNaN(survey.meanC())) {
      findings.say(
          "  Probe %s °C, terminals %s °C, noise %s K (the table expects %s K)."
              .formatted(
                  fixed(readingC(survey), 2),
                  fixed(survey.terminalsC(), 1),
                  Double.isNaN(noiseK) ? "unknown" : fixed(noiseK, 3),
                  Numbers.plain(table.noiseK(index), 3)));
    }
    survey
        .faults()
        .forEach(
            (fault, count) ->
                findings.problem(
                    "%s in %s of %s samples. %s"
                        .formatted(fault.text(), count, survey.samples(), Causes.of(fault))));
    if (noiseK > TOO_NOISY * table.noiseK(index)) {
      findings.problem(
          "too noisy for the table. Check mains_hz, use an ungrounded probe, and keep its lead away"
              + " from power cables. If the noise stays, put it in the wall file as noise_k and"
              + " calibrate again.");
    }
  }

  /** No fault bit shows a wrong type or a steady offset; only a known temperature does. */
  private static void compare(ChannelSurvey survey, double knownC, Findings findings) {
    double toleranceK = Math.max(TOLERANCE_K, TOLERANCE_SHARE * Math.abs(knownC));
    double errorK = readingC(survey) - knownC;
    String off = "%s K from the known %s °C.".formatted(fixed(errorK, 1), Numbers.plain(knownC));
    if (Math.abs(errorK) <= toleranceK) {
      findings.say("  It is " + off);
      if (Math.abs(knownC - survey.terminalsC()) < HEATED_K) {
        findings.caution("so near the terminals' temperature, a probe of any type reads right.");
      }
      return;
    }
    Thermocouple assumed = survey.channel().probe().type();
    double voltageMv = assumed.voltageMv(survey.meanC()) - assumed.voltageMv(survey.terminalsC());
    StringBuilder suspects = new StringBuilder();
    for (Thermocouple type : Thermocouple.values()) {
      for (int sign : new int[] {1, -1}) {
        double wouldBeC = type.temperatureC(sign * voltageMv, survey.terminalsC());
        if (Math.abs(wouldBeC - knownC) <= toleranceK && (sign > 0 || type == assumed)) {
          suspects.append(suspects.isEmpty() ? "" : " or ");
          suspects.append(sign > 0 ? "a probe of type " + type : "reversed wires");
        }
      }
    }
    findings.problem(
        "it is "
            + off
            + (suspects.isEmpty()
                ? " Look for a probe that touches metal, a fan or relay on the board's supply, or"
                    + " extension wire of the wrong type."
                : " That is what " + suspects + " would give."));
  }

  private void describeWall(Findings findings) {
    double[] readingsC = surveys.stream().mapToDouble(WiringCheck::readingC).toArray();
    Estimator estimator = new Estimator(table);
    for (int tick = 0; tick <= table.delayTicks(); tick++) {
      estimator.tick(readingsC);
    }
    double fluxWm2 = estimator.estimate().get(Quantities.Q_FRONT);
    findings.say(
        "Wall: if it is steady, these temperatures mean %s W/m² into the front."
            .formatted(Math.round(fluxWm2)));
    boolean heated = surveys.stream().anyMatch(s -> s.meanC() > s.terminalsC() + HEATED_K);
    double clearWm2 = CLEAR_SHARE_OF_FULL_SCALE * table.fullScaleWm2();
    if (heated && fluxWm2 < -clearWm2) {
      findings.caution(
          "the back is the hotter side. If the front is being heated, the channels are swapped.");
    } else if (!heated && Math.abs(fluxWm2) > clearWm2) {
      findings.caution("if the wall is at rest, that is an offset. Measure it with --zero.");
    }
    if (surveys.stream().map(s -> s.channel().probe().type()).distinct().count() > 1) {
      findings.caution("the channels are set to different thermocouple types.");
    }
  }

  private static double readingC(ChannelSurvey survey) {
    return survey.meanC() - survey.channel().probe().offsetK();
  }
}
