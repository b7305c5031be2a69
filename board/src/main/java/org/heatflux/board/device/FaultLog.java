package org.heatflux.board.device;

import java.util.function.Consumer;
import org.heatflux.board.chips.Causes;
import org.heatflux.board.handoff.Health;
import org.heatflux.core.result.Status;

/**
 * Logs one channel's faults, which the sampling thread may not do itself. A fault that lasts is
 * told at once, and faults that come and go as a rate, so that neither can fill the log.
 */
final class FaultLog {
  /** A fault lasts if so many looks in a row find it. */
  private static final int LASTING_LOOKS = 3;

  /** Passing faults are summed up about every ten minutes. */
  private static final int LOOKS_PER_SPELL = 600;

  /** So that a loose contact cannot fill the log. */
  private static final int MOST_CHANGES_PER_SPELL = 6;

  private final Health health;
  private final int channel;
  private final String title;
  private final boolean tellsJumps;
  private final Consumer<String> log;
  private Status seen = Status.OK;
  private Status told = Status.OK;
  private int sameLooks;
  private int looks;
  private int changes;
  private long ticksBefore;
  private long faultsBefore;

  /**
   * @param title starts each line, as in "Sensor 2"
   * @param tellsJumps false if the {@link FlagLog} does, since a jump then outlasts the fault here
   */
  FaultLog(Health health, int channel, String title, boolean tellsJumps, Consumer<String> log) {
    this.tellsJumps = tellsJumps;
    this.title = title;
    this.health = health;
    this.channel = channel;
    this.log = log;
  }

  /** Call it about once a second. */
  void look() {
    Status now = health.channelStatus(channel);
    if (now == Status.JUMP && !tellsJumps) {
      now = told;
    }
    sameLooks = now == seen ? Math.min(sameLooks + 1, LASTING_LOOKS) : 1;
    seen = now;
    if (sameLooks == LASTING_LOOKS && now != told && changes < MOST_CHANGES_PER_SPELL) {
      tell(now.text() + ". " + Causes.of(now));
      told = now;
      changes++;
    }
    if (++looks == LOOKS_PER_SPELL) {
      endSpell();
    }
  }

  private void endSpell() {
    long ticks = health.ticks() - ticksBefore;
    long faults = health.channelFaults(channel) - faultsBefore;
    // One sample in a thousand is bridged without harm, and a lasting fault has been told.
    if (faults > ticks / 1000 && faults < ticks - 1) {
      tell(faults + " of the last " + ticks + " samples were faulty.");
    }
    ticksBefore += ticks;
    faultsBefore += faults;
    looks = 0;
    changes = 0;
  }

  private void tell(String sentences) {
    log.accept((title + ": " + sentences).strip());
  }
}
