package org.heatflux.board.internal.alarm;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.input.Numbers;

/**
 * Follows one probe's alarms through its samples, and marks each sample with those that are on.
 *
 * <p>Only a reading that may be acted on clears an alarm, so a probe that fails keeps it. Nor does
 * a fault restart an alarm's delay, or a loose contact could keep it off for ever.
 */
public final class AlarmWatch {
  /** Sample times are sums of rounded numbers. */
  private static final double ROUNDING_S = 1e-6;

  private final String title;
  private final List<Alarm> alarms;
  private final Consumer<String> log;
  private final double[] beyondSinceS;
  private int on;

  /** The {@code title} starts each line of the log, as in "Probe roof". */
  public AlarmWatch(String title, List<Alarm> alarms, Consumer<String> log) {
    this.title = title;
    this.alarms = alarms;
    this.log = log;
    beyondSinceS = new double[alarms.size()];
    Arrays.fill(beyondSinceS, Double.NaN);
  }

  public void judge(Reading sample) {
    for (int i = 0; i < alarms.size(); i++) {
      boolean wasOn = (on & 1 << i) != 0;
      if (isOn(i, wasOn, sample) != wasOn) {
        on ^= 1 << i;
        Alarm alarm = alarms.get(i);
        log.accept(
            "%s, from %s s: alarm '%s' is %s."
                .formatted(
                    title,
                    Numbers.plain(sample.timeS(), 9),
                    alarm.name(),
                    wasOn ? "off" : "on, with " + alarm.condition()));
      }
    }
    sample.setAlarmBits(on);
  }

  private boolean isOn(int i, boolean wasOn, Reading sample) {
    Alarm alarm = alarms.get(i);
    double excess = alarm.excess(sample);
    if (Double.isNaN(excess)) {
      return wasOn;
    }
    if (excess > 0) {
      beyondSinceS[i] = Double.isNaN(beyondSinceS[i]) ? sample.timeS() : beyondSinceS[i];
      return wasOn || sample.timeS() - beyondSinceS[i] + ROUNDING_S >= alarm.forS();
    }
    beyondSinceS[i] = Double.NaN;
    return wasOn && !(sample.estimate().status().isUsable() && excess <= -alarm.hysteresis());
  }
}
