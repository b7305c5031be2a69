/**
 * The one way in which a log is made ready for tuning, estimating and fitting. Start at {@link
 * org.heatflux.calibration.series.internal.PreparedLog}. No part of the public interface.
 */
@NullMarked
package org.heatflux.calibration.series.internal;

import org.jspecify.annotations.NullMarked;
