package org.heatflux.calibration.design;

import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.internal.FollowerPlan;
import org.heatflux.core.table.internal.Rows;
import org.jspecify.annotations.Nullable;

/**
 * All the designed numbers of a table.
 *
 * @param follower null where linear filters suffice
 */
record Design(Coefficients coefficients, Rows readingWeights, @Nullable FollowerPlan follower) {}
