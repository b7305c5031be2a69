package org.heatflux.core.internal.screen;

import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import org.heatflux.core.internal.state.Ring;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Status;
import org.heatflux.core.table.TableSensor;

/**
 * Turns one sensor's readings into a series with no holes and no spikes.
 *
 * <p>A reading far from the line through the last four is held back, and the line stands in for it.
 * What follows tells which it was. After a step in flux the departure grows, as √t or faster, and
 * the held readings are put back. After a spike it vanishes, and the hole is bridged. A reading
 * that repeats exactly in the middle of a brisk change is no measurement, and is a hole too.
 */
public final class Screen {
  /** The longest hole that is bridged. */
  public static final int MAX_BRIDGE_TICKS = 5;

  /** A departure that lasts longer is taken for heat, unless {@link JumpWatch} objects. */
  static final int MAX_SPIKE_TICKS = 3;

  /** Enough to average the noise, and few enough to follow a bend. */
  private static final int LINE_POINTS = 4;

  /** The line is less sure further ahead: its limit grows by this share with each sample. */
  private static final double LIMIT_GROWTH = 0.4;

  /** A departure that keeps this share of the one before was no spike, which would vanish. */
  private static final double BORNE_OUT = 0.7;

  /** The mean departure fades over this many samples, and catches up in two after a step. */
  private static final int BEND_MEMORY_TICKS = 12;

  private static final int STEP_MEMORY_TICKS = 2;

  /** Five standard deviations of a new reading about the line, in units of the sensor's noise. */
  private static final double NOISE_LIMIT = 8;

  /** The limit in units of the recent mean departure, which a bending curve raises. */
  private static final double BEND_LIMIT = 6;

  /** No flux is believed to exceed the full scale by more than this within one sample. */
  private static final double OVERLOAD = 50;

  /** A change of this many times the noise is not followed by an exact repeat. */
  private static final double BRISK = 4;

  /** At the start, a change of this many times the full scale's marks one reading as a spike. */
  private static final double START_OVERLOAD = 3;

  /** After this many, the wall is really moving that fast. */
  private static final int MAX_FALSE_STARTS = 2;

  /** Past any solid. Loggers write such numbers for an open probe. */
  private static final double HOTTEST_C = 10_000;

  private final TableSensor sensor;
  private final int spanTicks;
  private final Ring rawC;
  private final Ring cleanC;
  private final NoiseMeter noise;
  private final JumpWatch jumpWatch;

  private int rawRun;
  private int trusted;
  private int falseStarts;
  private int holeTicks;
  private int heldTicks;
  private double lineC;
  private double slopeK;
  private double lastDepartureK;
  private double meanDepartureK;
  private Status cause = Status.NO_READING;
  private int revisedTicks;
  private int closedTicks;

  public Screen(TableSensor sensor, int spanTicks) {
    this(sensor, spanTicks, false);
  }

  /** For a table of format 1, it screens exactly as it did when that was made. */
  public Screen(TableSensor sensor, int spanTicks, boolean format1) {
    this.sensor = sensor;
    this.spanTicks = spanTicks;
    rawC = new Ring(2 * MAX_BRIDGE_TICKS);
    cleanC = new Ring(spanTicks);
    noise = new NoiseMeter(sensor.noiseK());
    jumpWatch = new JumpWatch(sensor, format1);
  }

  public void add(double readingC, Status fault) {
    double valueC = readingC - sensor.offsetK();
    boolean usable = fault == Status.OK && valueC >= ABSOLUTE_ZERO_C && valueC <= HOTTEST_C;
    boolean jumped = jumpWatch.refuses(usable ? valueC : Double.NaN) && usable;
    usable &= !jumped;
    rawC.push(usable ? valueC : Double.NaN);
    rawRun = usable ? Math.min(rawRun + 1, LINE_POINTS) : 0;
    revisedTicks = 0;
    closedTicks = 0;
    if (holeTicks == 0) {
      fitLine();
    }
    boolean repeats = rawC.at(0) == rawC.at(1);
    if (!usable) {
      heldTicks = 0;
      Status unnamed = Double.isNaN(readingC) ? Status.NO_READING : Status.PROBE_OUT_OF_RANGE;
      standIn(jumped ? Status.JUMP : fault.isFault() ? fault : unnamed);
    } else if (repeats && (holeTicks > 0 ? cause == Status.FROZEN : wasMovingBriskly())) {
      standIn(Status.FROZEN);
    } else if (trusted < LINE_POINTS || holeTicks > MAX_BRIDGE_TICKS) {
      begin(valueC);
    } else {
      judge(valueC);
    }
    if (rawRun == LINE_POINTS) {
      noise.add(rawC);
    }
  }

  /** The screened series. Its newest {@link #revisedTicks()} older values may have changed. */
  public Ring cleanC() {
    return cleanC;
  }

  public int revisedTicks() {
    return revisedTicks;
  }

  /** The length of the hole that this reading closed, or 0. */
  public int closedTicks() {
    return closedTicks;
  }

  /** How many of the newest values are stand-ins. */
  public int holeTicks() {
    return holeTicks;
  }

  /** Whether the hole may yet prove to be the start of a step. */
  public boolean isUndecided() {
    return holeTicks > 0 && holeTicks == heldTicks;
  }

  public boolean isLost() {
    return trusted == 0 || holeTicks > MAX_BRIDGE_TICKS;
  }

  /** What was wrong with the newest reading. A spike is known, and named, only once it is over. */
  public Status verdict() {
    return (cause == Status.SPIKE ? closedTicks : holeTicks) > 0 ? cause : Status.OK;
  }

  /** Why the latest hole is there. */
  public Status cause() {
    return cause;
  }

  public JumpWatch jumps() {
    return jumpWatch;
  }

  public double noiseRatio() {
    return noise.ratio();
  }

  public void keep(StateWalk state) {
    rawC.keep(state);
    cleanC.keep(state);
    noise.keep(state);
    jumpWatch.keep(state);
    rawRun = state.keep(rawRun);
    trusted = state.keep(trusted);
    falseStarts = state.keep(falseStarts);
    holeTicks = state.keep(holeTicks);
    heldTicks = state.keep(heldTicks);
    lineC = state.keep(lineC);
    slopeK = state.keep(slopeK);
    lastDepartureK = state.keep(lastDepartureK);
    meanDepartureK = state.keep(meanDepartureK);
    cause = state.keep(cause);
    revisedTicks = state.keep(revisedTicks);
    closedTicks = state.keep(closedTicks);
  }

  /** Least squares through the last four values, evaluated at the newest. */
  private void fitLine() {
    slopeK = 0;
    lineC = cleanC.at(0);
    if (trusted >= LINE_POINTS) {
      slopeK = 0.3 * (cleanC.at(0) - cleanC.at(3)) + 0.1 * (cleanC.at(1) - cleanC.at(2));
      lineC = (cleanC.at(0) + cleanC.at(1) + cleanC.at(2) + cleanC.at(3)) / 4 + 1.5 * slopeK;
    }
  }

  /** Whether each of the last changes was too large, one way, for the next to be exactly nil. */
  private boolean wasMovingBriskly() {
    boolean brisk = true;
    for (int age = 1; age < LINE_POINTS; age++) {
      brisk &= (rawC.at(age) - rawC.at(age + 1)) * Math.signum(slopeK) > BRISK * noise.noiseK();
    }
    return brisk;
  }

  private void judge(double valueC) {
    int ahead = holeTicks + 1;
    double departureK = valueC - (lineC + slopeK * ahead);
    double limitK =
        Math.max(NOISE_LIMIT * noise.noiseK(), BEND_LIMIT * meanDepartureK)
            * (1 - LIMIT_GROWTH + LIMIT_GROWTH * ahead);
    double sizeK = Math.abs(departureK);
    if (sizeK <= limitK) {
      // A held reading that the next one bears out was merely at the edge of the limit.
      boolean borneOut = heldTicks > 0 && departureK / lastDepartureK > BORNE_OUT;
      accept(valueC, departureK, borneOut);
    } else if (heldTicks == MAX_SPIKE_TICKS
        || holeTicks == MAX_BRIDGE_TICKS
        || (heldTicks > 0
            && departureK / lastDepartureK >= sensor.stepGrowth()
            && Math.abs(lastDepartureK) <= limitK + OVERLOAD * sensor.slewK() * ahead)) {
      accept(valueC, departureK, true);
    } else {
      lastDepartureK = departureK;
      heldTicks++;
      standIn(Status.SPIKE);
    }
  }

  private void accept(double valueC, double departureK, boolean restoreHeld) {
    cleanC.push(valueC);
    int restored = restoreHeld ? heldTicks : 0;
    for (int age = 1; age <= restored; age++) {
      cleanC.set(age, rawC.at(age));
    }
    closedTicks = holeTicks - restored;
    // A parabola that leaves along the line and lands on the first good reading.
    double missK = cleanC.at(restored) - (lineC + slopeK * (closedTicks + 1));
    for (int i = 1; i <= closedTicks; i++) {
      double part = i / (closedTicks + 1.0);
      cleanC.set(holeTicks + 1 - i, lineC + slopeK * i + missK * part * part);
    }
    double sizeK = Math.abs(departureK) / (holeTicks + 1);
    meanDepartureK +=
        (sizeK - meanDepartureK) / (restored > 0 ? STEP_MEMORY_TICKS : BEND_MEMORY_TICKS);
    revisedTicks = holeTicks;
    holeTicks = 0;
    heldTicks = 0;
  }

  private void standIn(Status why) {
    cause = why;
    holeTicks = Math.min(holeTicks + 1, spanTicks + MAX_BRIDGE_TICKS);
    cleanC.push(lineC + slopeK * Math.min(holeTicks, MAX_BRIDGE_TICKS));
  }

  /**
   * Takes the first readings after start-up or a long fault, which have no line to be judged by.
   */
  private void begin(double valueC) {
    // If two of them are further apart than heat could take them, either may be a spike.
    double possibleK = START_OVERLOAD * sensor.slewK() + NOISE_LIMIT * noise.noiseK();
    boolean jumps = trusted > 0 && holeTicks == 0 && Math.abs(valueC - cleanC.at(0)) > possibleK;
    if (jumps && falseStarts++ < MAX_FALSE_STARTS) {
      trusted = 0;
      holeTicks = spanTicks;
    }
    cleanC.push(valueC);
    if (trusted == 0) {
      cleanC.fill(valueC);
      revisedTicks = spanTicks - 1;
    } else if (holeTicks > 0) {
      revisedTicks = Math.min(holeTicks, spanTicks - 1);
      for (int age = 1; age <= revisedTicks; age++) {
        cleanC.set(age, valueC + (lineC - valueC) * age / (holeTicks + 1));
      }
    }
    closedTicks = holeTicks;
    trusted = holeTicks > MAX_BRIDGE_TICKS ? 1 : trusted + 1;
    holeTicks = 0;
    heldTicks = 0;
    if (trusted == LINE_POINTS) {
      falseStarts = 0;
      meanDepartureK = Math.abs(cleanC.at(0) - 2 * cleanC.at(1) + cleanC.at(2));
    }
  }
}
