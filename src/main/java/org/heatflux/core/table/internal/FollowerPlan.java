package org.heatflux.core.table.internal;

import org.heatflux.core.internal.wall.Cells;

/**
 * The small nonlinear wall that follows the readings of a wall far from linear, and the numbers
 * that correct it. Temperatures and innovations are Kirchhoff's U = ∫k dT, in W/m.
 *
 * @param gains for each part of the state, then each sensor. The state is the nodes, the sensors,
 *     the front flux, its change in a sample, and the back flux
 * @param weights on the innovations, laid out as the table's own are on the readings
 */
public record FollowerPlan(Cells cells, Rows gains, Rows weights) {
  /** The parts of the state after the temperatures. */
  public static final int FLUXES = 3;

  public int stateSize() {
    return cells.count() + cells.sensors().size() + FLUXES;
  }
}
