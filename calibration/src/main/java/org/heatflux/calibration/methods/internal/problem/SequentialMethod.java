package org.heatflux.calibration.methods.internal.problem;

import org.heatflux.core.result.Estimate;

/** A method that takes one sample at a time. Users get it as an {@code OnlineMethod}. */
public interface SequentialMethod {
  /** Takes the next row's readings, and returns whether there is an estimate yet. */
  boolean tick(double[] readingsC);

  /** For the row {@link #delayTicks} before the latest. It is reused. */
  Estimate estimate();

  int delayTicks();
}
