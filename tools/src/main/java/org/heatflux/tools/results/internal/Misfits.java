package org.heatflux.tools.results.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.Trace;

/** Each sensor's reading less what the estimate predicts for it, over the rows that have one. */
public final class Misfits implements EstimateSink {
  private final List<Trace> tracesK;
  private final double[] squaresK2;
  private final long[] rows;

  public Misfits(int sensors) {
    tracesK = Stream.generate(Trace::new).limit(sensors).toList();
    squaresK2 = new double[sensors];
    rows = new long[sensors];
  }

  @Override
  public void accept(double timeS, Estimate estimate) {
    Quantities quantities = estimate.quantities();
    // A filter that is warming up misses by much, through no fault of the wall.
    boolean tells = estimate.status() != Status.WARMING_UP;
    for (int s = 0; s < Math.min(rows.length, quantities.sensors()); s++) {
      double misfitK = tells ? estimate.get(quantities.misfit(s)) : Double.NaN;
      tracesK.get(s).add(timeS, misfitK);
      if (!Double.isNaN(misfitK)) {
        squaresK2[s] += misfitK * misfitK;
        rows[s]++;
      }
    }
  }

  /** Whether the method gave none. */
  public boolean isEmpty() {
    return Arrays.stream(rows).sum() == 0;
  }

  /** NaN for a sensor that has none. */
  public double rmsK(int sensor) {
    return Math.sqrt(squaresK2[sensor] / rows[sensor]);
  }

  public double largestK(int sensor) {
    return tracesK.get(sensor).peak();
  }

  public Plot plot() {
    Plot plot = new Plot("Time (s)", "Misfit (K)").fromZero();
    for (int s = 0; s < rows.length; s++) {
      plot.line("sensor " + (s + 1), tracesK.get(s), Palette.series(s));
    }
    return plot;
  }
}
