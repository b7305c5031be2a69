/** Roots, minima and least squares, on Hipparchus. They know nothing of walls. */
@NullMarked
package org.heatflux.calibration.internal.numerics;

import org.jspecify.annotations.NullMarked;
