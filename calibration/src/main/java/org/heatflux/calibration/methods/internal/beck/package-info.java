/** Beck's function specification. */
@NullMarked
package org.heatflux.calibration.methods.internal.beck;

import org.jspecify.annotations.NullMarked;
