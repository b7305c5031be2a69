/** The status of each row of a method's results. */
@NullMarked
package org.heatflux.calibration.methods.internal.status;

import org.jspecify.annotations.NullMarked;
