/** How a method chooses its own settings from the log. */
@NullMarked
package org.heatflux.calibration.methods.internal.tuning;

import org.jspecify.annotations.NullMarked;
