package org.heatflux.core.table.internal;

import org.heatflux.core.internal.review.AuditPlan;
import org.heatflux.core.result.internal.Surroundings;
import org.jspecify.annotations.Nullable;

/**
 * What lets a table hold its readings against the wall file.
 *
 * @param readingWeights for each sensor, the nominal filter's prediction of it; on the innovations
 *     if there is a follower
 * @param follower null where linear filters suffice
 */
public record WallModel(
    AuditPlan audit,
    Surroundings surroundings,
    Rows readingWeights,
    @Nullable FollowerPlan follower) {}
