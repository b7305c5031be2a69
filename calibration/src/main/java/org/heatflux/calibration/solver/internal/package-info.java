/** What the solver shares with the other models of a wall. */
@NullMarked
package org.heatflux.calibration.solver.internal;

import org.jspecify.annotations.NullMarked;
