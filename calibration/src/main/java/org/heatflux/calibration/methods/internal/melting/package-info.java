/** Conjugate gradients on a wall that freezes or melts. */
@NullMarked
package org.heatflux.calibration.methods.internal.melting;

import org.jspecify.annotations.NullMarked;
