package org.heatflux.calibration.wall;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import org.heatflux.calibration.internal.input.BrokenRule;

/** How far the front face lies behind the original one, as time goes on. Immutable. */
public final class Recession {
  /** The result column for the face's depth. */
  public static final String COLUMN = "recession_mm";

  private final double[] timesS;
  private final double[] depthsM;
  private final double lastRateMS;

  private Recession(double[] timesS, double[] depthsM, double lastRateMS) {
    this.timesS = timesS;
    this.depthsM = depthsM;
    this.lastRateMS = lastRateMS;
  }

  /** At one rate for ever, from {@code startS}. */
  public static Recession atRate(double rateMS, double startS) {
    Keys.RECESSION_RATE.check(rateMS);
    return new Recession(new double[] {startS}, new double[] {0}, rateMS);
  }

  /** Linear between points and still beyond them. The times must rise, and no depth may fall. */
  public static Recession along(double[] timesS, double[] depthsM) {
    if (timesS.length == 0 || timesS.length != depthsM.length) {
      throw new IllegalArgumentException("a recession needs one depth for each time");
    }
    String key = Keys.DEPTH.name();
    for (int i = 0; i < timesS.length; i++) {
      Keys.DEPTH.check(depthsM[i]);
      String point =
          "%s has [%s, %s]".formatted(key, plain(timesS[i], 13), plain(1000 * depthsM[i]));
      if (i > 0 && !(timesS[i] > timesS[i - 1])) {
        throw new BrokenRule(key, point + ". List [s, mm] pairs by rising time, each once.");
      }
      if (depthsM[i] < (i == 0 ? 0 : depthsM[i - 1])) {
        throw new BrokenRule(
            key,
            point
                + ", but a face cannot grow back. Give its whole depth behind the original face.");
      }
    }
    return new Recession(timesS.clone(), depthsM.clone(), 0);
  }

  public double depthM(double timeS) {
    int found = Arrays.binarySearch(timesS, timeS);
    int before = found >= 0 ? found : -found - 2;
    return before < 0 ? depthsM[0] : depthsM[before] + rateMS(before) * (timeS - timesS[before]);
  }

  /** When the face first gets to this depth; +∞ if it never does, and −∞ if it starts beyond. */
  public double reachesS(double depthM) {
    if (depthM < depthsM[0]) {
      return Double.NEGATIVE_INFINITY;
    }
    for (int i = 0; i < timesS.length; i++) {
      if (rateMS(i) > 0 && (i == timesS.length - 1 || depthM <= depthsM[i + 1])) {
        return timesS[i] + (depthM - depthsM[i]) / rateMS(i);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  public double fastestMS() {
    double fastestMS = 0;
    for (int i = 0; i < timesS.length; i++) {
      fastestMS = Math.max(fastestMS, rateMS(i));
    }
    return fastestMS;
  }

  /** The same recession, on a clock that reads 0 when this one's reads {@code startS}. */
  public Recession since(double startS) {
    return new Recession(Arrays.stream(timesS).map(t -> t - startS).toArray(), depthsM, lastRateMS);
  }

  /** With every depth multiplied by a factor of 0 or more. */
  public Recession scaled(double factor) {
    return new Recession(
        timesS, Arrays.stream(depthsM).map(m -> m * factor).toArray(), lastRateMS * factor);
  }

  private double rateMS(int point) {
    return point == timesS.length - 1
        ? lastRateMS
        : (depthsM[point + 1] - depthsM[point]) / (timesS[point + 1] - timesS[point]);
  }
}
