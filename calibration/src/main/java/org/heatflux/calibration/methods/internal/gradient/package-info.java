/** Conjugate gradients with an adjoint. */
@NullMarked
package org.heatflux.calibration.methods.internal.gradient;

import org.jspecify.annotations.NullMarked;
