package org.heatflux.core.estimator;

import java.util.Arrays;
import org.heatflux.core.internal.screen.JumpWatch;
import org.heatflux.core.internal.screen.Screen;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.FilterTable;
import org.heatflux.core.table.Taps;

/** Takes all sensors' readings through screen and mollifier into the filter's histories. */
final class Channels {
  private final int delayTicks;
  private final int spanTicks;
  private final boolean mollifies;
  private final Screen[] screens;
  private final RunningSums[] histories;
  private final Mollifier mollifier;
  private final boolean[] started;

  private double noiseRatio = 1;
  private Status fault = Status.NO_READING;
  private int faultySensor = Estimate.NO_SENSOR;
  private int faultTicksLeft;
  private int bridgedTicksLeft;

  Channels(FilterTable table) {
    Taps taps = table.coefficients().taps();
    delayTicks = table.delayTicks();
    spanTicks = taps.spanTicks() + Mollifier.SPAN_TICKS;
    mollifies = table.mollifier();
    screens = new Screen[table.sensorCount()];
    histories = new RunningSums[screens.length];
    started = new boolean[screens.length];
    double[] noiseK = new double[screens.length];
    Arrays.setAll(screens, s -> new Screen(table.sensors().get(s), spanTicks, !table.checksWall()));
    Arrays.setAll(histories, s -> new RunningSums(taps, spanTicks));
    Arrays.setAll(noiseK, table::noiseK);
    mollifier = new Mollifier(noiseK);
  }

  void add(double[] temperaturesC, Status[] faults, WarmUp warmUp) {
    faultTicksLeft = Math.max(0, faultTicksLeft - 1);
    bridgedTicksLeft = Math.max(0, bridgedTicksLeft - 1);
    noiseRatio = 1;
    // Backwards, so that the status names the first of several faulty sensors.
    for (int s = screens.length - 1; s >= 0; s--) {
      screens[s].add(temperaturesC[s], faults[s]);
      noiseRatio = Math.max(noiseRatio, screens[s].noiseRatio());
      noteHoles(s, warmUp);
    }
    int lastReach = mollifier.reach();
    if (mollifies) {
      mollifier.update(screens, noiseRatio);
    }
    int reach = Math.max(lastReach, mollifier.reach());
    for (int s = 0; s < screens.length; s++) {
      warmUp.watch(s, screens[s].cleanC().at(0), screens[0].cleanC().at(0));
      histories[s].advance();
      for (int age = Math.min(screens[s].revisedTicks() + reach, spanTicks - 1); age >= 0; age--) {
        histories[s].set(age, mollifier.smooth(screens[s].cleanC(), age));
      }
    }
  }

  /** How many older values of any sensor the screen has just changed. */
  int revisedTicks() {
    int ticks = 0;
    for (Screen screen : screens) {
      ticks = Math.max(ticks, screen.revisedTicks());
    }
    return ticks;
  }

  /** How many more the mollifier has. */
  int mollifiedTicks() {
    return mollifier.reach();
  }

  JumpWatch jumps(int sensor) {
    return screens[sensor].jumps();
  }

  /** Tells the warm-up that nothing before now is to be trusted. */
  void forgetPast(WarmUp warmUp) {
    for (int s = 0; s < screens.length; s++) {
      warmUp.restart(s, 2 * spanTicks, screens[s].cleanC().at(0));
    }
  }

  RunningSums[] histories() {
    return histories;
  }

  /** A sensor's screened reading at the instant being estimated. */
  double temperatureC(int sensor) {
    return screens[sensor].cleanC().at(delayTicks);
  }

  Status verdict(int sensor) {
    return screens[sensor].verdict();
  }

  /** The noisiest sensor's noise, as a multiple of what the table was designed for. */
  double noiseRatio() {
    return noiseRatio;
  }

  double mollifierWidthTicks() {
    return mollifier.widthTicks();
  }

  /** Whether a hole too long to bridge lies between the instant being estimated and now. */
  boolean isFaulty() {
    return faultTicksLeft > 0;
  }

  Status fault() {
    return fault;
  }

  int faultySensor() {
    return faultySensor;
  }

  /** Whether a bridged hole lies within one delay of the instant being estimated. */
  boolean isBridged() {
    return bridgedTicksLeft > 0;
  }

  void keep(StateWalk state) {
    for (Screen screen : screens) {
      screen.keep(state);
    }
    for (RunningSums history : histories) {
      history.keep(state);
    }
    mollifier.keep(state);
    state.keep(started);
    noiseRatio = state.keep(noiseRatio);
    fault = state.keep(fault);
    faultySensor = state.keep(faultySensor);
    faultTicksLeft = state.keep(faultTicksLeft);
    bridgedTicksLeft = state.keep(bridgedTicksLeft);
  }

  private void noteHoles(int s, WarmUp warmUp) {
    Screen screen = screens[s];
    if (screen.isLost()) {
      fault = screen.cause();
      faultySensor = s;
      faultTicksLeft = delayTicks + 1;
    } else if (!started[s] || screen.closedTicks() > Screen.MAX_BRIDGE_TICKS) {
      int unknownTicks = started[s] ? screen.closedTicks() : 2 * spanTicks;
      warmUp.restart(s, unknownTicks, screen.cleanC().at(0));
      started[s] = true;
    } else if (screen.closedTicks() > 0) {
      bridgedTicksLeft = Math.max(bridgedTicksLeft, 2 * delayTicks);
    } else if (screen.holeTicks() > (screen.isUndecided() ? Math.min(1, delayTicks) : 0)) {
      bridgedTicksLeft = Math.max(bridgedTicksLeft, 1);
    }
  }
}
