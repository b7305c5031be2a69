package org.heatflux.board.internal.live;

import java.util.List;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.internal.alarm.Alarm;
import org.heatflux.board.internal.reading.Fields;
import org.heatflux.board.internal.reading.ReadingJson;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;

/**
 * A probe as it is now, for one thread. When its readings stop, the newest one becomes "no
 * reading", so no server can show a stale number. Its alarms stay as they were.
 */
public final class LiveProbe {
  private static final int PERIODS_TO_STALE = 3;
  private static final double SHORTEST_STALE_S = 2;

  /** Maintenance is asked for when this share of about the last thousand samples was bridged. */
  private static final double FREQUENT_GAPS = 0.05;

  private static final int GAP_MEMORY_SAMPLES = 1000;

  private final ProbeFacts facts;
  private final String label;
  private final FilterTable table;
  private final List<Alarm> alarms;
  private final Reading newest;
  private final Reading withdrawn;
  private final ReadingJson json;

  private final History history;
  private boolean fresh;
  private long staleAtNs;
  private long samples;
  private long version;
  private double gapShare;
  private double energyInJm2;
  private double energyOutJm2;

  /** The {@code label} is what people call it. Here and below, {@code nowNs} is monotonic. */
  public LiveProbe(
      ProbeFacts facts, String label, FilterTable table, List<Alarm> alarms, String boot) {
    this.facts = facts;
    this.label = label;
    this.table = table;
    this.alarms = alarms;
    newest = new Reading(facts);
    withdrawn = new Reading(facts);
    for (int i = 0; i < facts.sensors(); i++) {
      withdrawn.setSensorC(i, Double.NaN);
    }
    withdrawn.setTime(0, System.currentTimeMillis());
    json = new ReadingJson(facts, boot);
    history = new History(facts, table.samplePeriodS());
    staleAtNs = System.nanoTime() + Math.round((table.delayS() + staleS()) * 1e9);
  }

  public void accept(Reading sample, long nowNs) {
    newest.copyFrom(sample);
    fresh = true;
    staleAtNs = nowNs + Math.round(staleS() * 1e9);
    samples++;
    version++;
    history.add(sample);

    gapShare += ((status() == Status.BRIDGED ? 1 : 0) - gapShare) / GAP_MEMORY_SAMPLES;
    double energyJm2 = value(Quantities.Q_FRONT) * table.samplePeriodS();
    if (energyJm2 > 0) {
      energyInJm2 += energyJm2;
    } else if (energyJm2 < 0) {
      energyOutJm2 -= energyJm2;
    }
  }

  /** Withdraws the newest reading if the next is overdue. */
  public void age(long nowNs) {
    if (nowNs - staleAtNs > 0 && (fresh || status() != Status.NO_READING)) {
      if (fresh) {
        withdrawn.setTime(newest.timeS(), newest.unixMs());
        withdrawn.setAlarmBits(newest.alarmBits());
      }
      withdrawn.estimate().setStatus(Status.NO_READING, Estimate.NO_SENSOR);
      fresh = false;
      version++;
    }
  }

  public ProbeFacts facts() {
    return facts;
  }

  public String label() {
    return label;
  }

  public double delayS() {
    return table.delayS();
  }

  public List<Alarm> alarms() {
    return alarms;
  }

  public History history() {
    return history;
  }

  /** How long a reading stands if no other follows. */
  public double staleS() {
    return Math.max(SHORTEST_STALE_S, PERIODS_TO_STALE * table.samplePeriodS());
  }

  public long samples() {
    return samples;
  }

  /** Changes whenever {@link #json} does. */
  public long version() {
    return version;
  }

  public String json() {
    return json.of(current(), Math.max(0, samples - 1)).toJson();
  }

  public Status status() {
    return current().estimate().status();
  }

  /** One of {@link Fields}, or NaN if it must not be acted on. */
  public double value(int field) {
    return Fields.usableValue(current(), field);
  }

  /** Bit i is set while alarm i is on. */
  public int alarmsOn() {
    return newest.alarmBits();
  }

  /** Whether one of its alarms has a value to judge. */
  public boolean watches(Alarm alarm) {
    return alarm.isWatched(current());
  }

  /** What has entered the front in readings that may be acted on. */
  public double energyInJm2() {
    return energyInJm2;
  }

  /** What has left it. */
  public double energyOutJm2() {
    return energyOutJm2;
  }

  public Ne107 state() {
    if (status().isFault()) {
      return Ne107.FAILURE;
    }
    if (facts.simulated() || status() == Status.WARMING_UP) {
      return Ne107.FUNCTION_CHECK;
    }
    if (!status().isUsable()) {
      return Ne107.OUT_OF_SPECIFICATION;
    }
    return gapShare > FREQUENT_GAPS ? Ne107.MAINTENANCE_REQUIRED : Ne107.NORMAL;
  }

  private Reading current() {
    return fresh ? newest : withdrawn;
  }
}
