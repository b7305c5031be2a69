package org.heatflux.core.table;

import java.util.List;
import java.util.stream.IntStream;

/** A table that can be checked by hand: an insulated slug, q = C dT/dt by central differences. */
public final class SlugTable {
  public static final double CAPACITY_JM2K = 10_000;
  public static final double NOISE_K = 0.05;

  public static final double FULL_SCALE_WM2 = 50_000;

  private SlugTable() {}

  public static FilterTable create() {
    int taps = 7;
    int features = taps + 1;
    double[] weights = new double[4 * 2 * features];
    for (int level = 0; level < 2; level++) {
      int reach = 1 + 2 * level;
      weights[level * features + 3 - reach] = CAPACITY_JM2K / (2 * reach);
      weights[level * features + 3 + reach] = -CAPACITY_JM2K / (2 * reach);
    }
    return of(weights, taps, true);
  }

  /** One fixed filter, which takes the slope over so many samples. */
  public static FilterTable withMemory(int ticks) {
    int features = ticks + 2;
    double[] weights = new double[4 * 2 * features];
    for (int level = 0; level < 2; level++) {
      weights[level * features] = CAPACITY_JM2K / ticks;
      weights[level * features + ticks] = -CAPACITY_JM2K / ticks;
    }
    return of(weights, ticks + 1, false);
  }

  private static FilterTable of(double[] weights, int taps, boolean adaptive) {
    double[] zero = {0};
    double[][] steady = {{0, 0, 0, 0, 0, 0}, {0, 0, 1, 1, 1, 0}};
    Range range = new Range(0, 900);
    return new FilterTable(
        "# a slug, 20 °C\n",
        1,
        3,
        FULL_SCALE_WM2,
        List.of(new TableSensor(NOISE_K, 0, 5, 1.2, range)),
        range,
        new FrontSurface(0.9, 10, 20),
        true,
        false,
        WallError.NONE,
        new Coefficients(
            1,
            0,
            0,
            4,
            2,
            1,
            adaptive,
            new Taps(IntStream.rangeClosed(0, taps).toArray()),
            new Grid(new double[] {0, 1}, zero, steady),
            new Grid(zero, zero, new double[][] {weights})));
  }
}
