package org.heatflux.board.check;

import static org.heatflux.core.input.Numbers.fixed;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.chips.Causes;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.sampling.Clock;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.result.Status;

/** Samples a board's channels for a while, and says in plain words how they are. */
public final class WiringCheck {
  /** Times the table's noise: far beyond the scatter of an estimate from a few samples. */
  private static final double TOO_NOISY = 3;

  private final BoardFile board;
  private final List<ChannelSurvey> surveys;
  private final Set<Integer> troubledChannels = new HashSet<>();

  /** Takes the samples, which lasts {@code seconds}, or longer if that gives too few. */
  public WiringCheck(BoardFile board, Buses buses, Clock clock, double seconds) {
    this.board = board;
    surveys = ChannelSurvey.take(board, buses, clock, seconds);
  }

  /**
   * Reports on each channel and wall. The {@code knownC} is the probes' true temperature, if it is
   * known.
   */
  public void report(OptionalDouble knownC, Findings findings) {
    for (int i = 0; i < surveys.size(); i++) {
      int before = findings.problems();
      describe(i, findings);
      if (knownC.isPresent() && !Double.isNaN(surveys.get(i).meanC())) {
        new KnownTemperature(knownC.getAsDouble()).compare(surveys.get(i), findings);
      }
      if (findings.problems() > before) {
        troubledChannels.add(i);
      }
    }
    for (WiredProbe probe : board.probes()) {
      int before = findings.problems();
      if (probe.channels().size() > 1 && isSound(probe)) {
        wallOf(probe).report(findings);
      }
      if (findings.problems() > before) {
        troubledChannels.addAll(probe.channels());
      }
      if (!probe.table().checksWall()) {
        findings.say(
            probe.title()
                + ": its table is from heatflux 0.1. It runs as it did; calibrate again to add the checks that hold the readings against the wall file.");
      }
    }
  }

  /** After a {@link #report}, gives each channel's {@code offset_k} for walls at rest. */
  public void zero(Findings findings) {
    board.probes().forEach(probe -> Soak.COLD.report(wallOf(probe), isSound(probe), findings));
  }

  /** After a {@link #report}, gives each channel's {@code gain_percent} for hot walls at rest. */
  public void gain(Findings findings) {
    board.probes().forEach(probe -> Soak.HOT.report(wallOf(probe), isSound(probe), findings));
  }

  private WallSurvey wallOf(WiredProbe probe) {
    return new WallSurvey(probe, probe.channels().stream().map(surveys::get).toList());
  }

  private boolean isSound(WiredProbe probe) {
    return Collections.disjoint(probe.channels(), troubledChannels);
  }

  private void describe(int index, Findings findings) {
    ChannelSurvey survey = surveys.get(index);
    WiredProbe probe =
        board.probes().stream().filter(p -> p.channels().contains(index)).findFirst().orElse(null);
    int sensor = probe == null ? -1 : probe.channels().indexOf(index);
    String use =
        probe == null
            ? " (gas or bath)"
            : probe.name().isEmpty()
                ? ""
                : " (probe %s, sensor %s)".formatted(probe.name(), sensor + 1);
    double expectedK = probe == null ? Double.NaN : probe.table().noiseK(sensor);
    findings.say("Channel " + (index + 1) + use + ": " + survey.channel().describe());
    int silent =
        survey.faults().getOrDefault(Status.CHIP_ABSENT, 0)
            + survey.faults().getOrDefault(Status.TRANSFER_FAILED, 0);
    String answer = silent == survey.samples() ? "does not answer" : "answers";
    findings.say("  The chip " + answer + (survey.faults().isEmpty() ? ", with no fault." : "."));
    double noiseK = survey.noiseK();
    if (!Double.isNaN(survey.meanC())) {
      findings.say(
          "  Probe %s °C, terminals %s °C, noise %s K%s."
              .formatted(
                  fixed(survey.correctedC(), 2),
                  fixed(survey.terminalsC(), 1),
                  Double.isNaN(noiseK) ? "unknown" : fixed(noiseK, 3),
                  probe == null
                      ? ""
                      : " (the table expects " + Numbers.plain(expectedK, 3) + " K)"));
    }
    survey
        .faults()
        .forEach(
            (fault, count) ->
                findings.problem(
                    "%s in %s of %s samples. %s"
                        .formatted(fault.text(), count, survey.samples(), Causes.of(fault))));
    if (noiseK > TOO_NOISY * expectedK) {
      findings.problem(
          "too noisy for the table. Check mains_hz, use an ungrounded probe, and keep its lead away"
              + " from power cables. If the noise stays, put it in the wall file as noise_k and"
              + " calibrate again.");
    }
  }
}
