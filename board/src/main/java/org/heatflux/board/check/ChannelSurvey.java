package org.heatflux.board.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.sampling.Clock;
import org.heatflux.board.sampling.Sampler;
import org.heatflux.board.sampling.Schedule;
import org.heatflux.core.result.Status;
import org.heatflux.core.thermocouple.Thermocouple;

/** What one channel read over a few seconds, before any offset. */
final class ChannelSurvey {
  /** Fewer give no useful estimate of the noise. */
  private static final int FEWEST_SAMPLES = 16;

  /** So that a check of a slow table still takes only seconds. */
  private static final long SLOWEST_PACE_NS = 250_000_000;

  /** A third difference of white noise has √20 times its standard deviation. */
  private static final double THIRD_DIFFERENCE_VARIANCE = 20;

  private final Channel channel;
  private final double paceS;
  private final double[] readingsC;
  private final Map<Status, Integer> faults = new EnumMap<>(Status.class);
  private double terminalsC = Double.NaN;

  private ChannelSurvey(Channel channel, double paceS, int samples) {
    this.channel = channel;
    this.paceS = paceS;
    readingsC = new double[samples];
  }

  /** Samples every channel as the device would, but several times a second. */
  static List<ChannelSurvey> take(BoardFile board, Buses buses, Clock clock, double seconds) {
    double periodS = board.table().samplePeriodS();
    Schedule schedule = board.sampling().schedule();
    long paceNs =
        Math.max(schedule.fastestPeriodNs(), Math.min(SLOWEST_PACE_NS, Math.round(periodS * 1e9)));
    int samples = Math.max(FEWEST_SAMPLES, (int) (seconds * 1e9 / (double) paceNs));
    List<ChannelSurvey> surveys = new ArrayList<>();
    board
        .sampling()
        .channels()
        .forEach(c -> surveys.add(new ChannelSurvey(c, paceNs / 1e9, samples)));
    Sampler sampler = new Sampler(board.sampling(), board.probes(), buses, clock);
    long dueNs = clock.nowNs() + schedule.startUpNs();
    for (int sample = 0; sample < samples; sample++) {
      waitUntil(clock, dueNs);
      dueNs = clock.nowNs() + paceNs;
      sampler.start();
      do {
        waitUntil(clock, sampler.readyNs());
      } while (!sampler.advance());
      for (int i = 0; i < surveys.size(); i++) {
        surveys.get(i).note(sample, sampler, i);
      }
    }
    return surveys;
  }

  Channel channel() {
    return channel;
  }

  int samples() {
    return readingsC.length;
  }

  /** How many samples had each fault. */
  Map<Status, Integer> faults() {
    return faults;
  }

  /** The mean of the good samples; NaN if there was none. */
  double meanC() {
    return Arrays.stream(readingsC).filter(Double::isFinite).average().orElse(Double.NaN);
  }

  /** The mean, as the device would use it. */
  double correctedC() {
    return channel.probe().correctedC(meanC());
  }

  /** The mean voltage at the terminals. */
  double voltageMv() {
    Thermocouple type = channel.probe().type();
    return type.voltageMv(meanC()) - type.voltageMv(terminalsC);
  }

  double terminalsC() {
    return terminalsC;
  }

  /** From third differences, to which heating or cooling adds next to nothing. May be NaN. */
  double noiseK() {
    double sum = 0;
    int count = 0;
    for (int i = 3; i < readingsC.length; i++) {
      double thirdK = readingsC[i] - 3 * readingsC[i - 1] + 3 * readingsC[i - 2] - readingsC[i - 3];
      if (Double.isFinite(thirdK)) {
        sum += thirdK * thirdK;
        count++;
      }
    }
    return Math.sqrt(sum / count / THIRD_DIFFERENCE_VARIANCE);
  }

  /** The slope of the best line, less what noise could give; for a survey with no fault. */
  double sureDriftKPerMinute() {
    double moment = 0;
    double spread = 0;
    for (int i = 0; i < readingsC.length; i++) {
      double minutes = (i - (readingsC.length - 1) / 2.0) * paceS / 60;
      moment += minutes * readingsC[i];
      spread += minutes * minutes;
    }
    return Math.max(0, Math.abs(moment / spread) - 3 * noiseK() / Math.sqrt(spread));
  }

  private void note(int sample, Sampler sampler, int index) {
    Status status = sampler.status(index);
    readingsC[sample] = status == Status.OK ? sampler.temperatureC(index) : Double.NaN;
    if (status == Status.OK) {
      terminalsC = sampler.coldJunctionC(index);
    } else {
      faults.merge(status, 1, Integer::sum);
    }
  }

  private static void waitUntil(Clock clock, long wakeNs) {
    while (clock.nowNs() - wakeNs < 0) {
      clock.sleepUntil(wakeNs);
    }
  }
}
