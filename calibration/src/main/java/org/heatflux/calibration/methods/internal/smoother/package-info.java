/** The Kalman filter and smoother with the flux as a state, which several methods build on. */
@NullMarked
package org.heatflux.calibration.methods.internal.smoother;

import org.jspecify.annotations.NullMarked;
