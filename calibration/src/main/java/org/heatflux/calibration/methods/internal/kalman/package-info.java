/** The Kalman methods: a fixed-lag smoother, and the published recursion. */
@NullMarked
package org.heatflux.calibration.methods.internal.kalman;

import org.jspecify.annotations.NullMarked;
