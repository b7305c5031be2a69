/** How far each method's results may be from the truth. */
@NullMarked
package org.heatflux.calibration.methods.internal.uncertainty;

import org.jspecify.annotations.NullMarked;
