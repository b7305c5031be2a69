/** Tikhonov regularisation of the whole record. */
@NullMarked
package org.heatflux.calibration.methods.internal.tikhonov;

import org.jspecify.annotations.NullMarked;
