package org.heatflux.calibration.methods.internal.problem;

import java.util.BitSet;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;

/** Rows that the whole log speaks against, with the two numbers of the {@link Evidence}. */
public record Objection(
    BitSet rows, Status status, Evidence evidence, double found, double allowed) {
  /** Flags the estimate of one of its rows, unless that is withheld anyway. */
  public void flag(int row, Estimate estimate) {
    if (rows.get(row) && !Double.isNaN(estimate.get(Quantities.Q_FRONT))) {
      estimate.setStatus(status, Estimate.NO_SENSOR);
      estimate.finding().set(evidence, found, allowed);
    }
  }
}
