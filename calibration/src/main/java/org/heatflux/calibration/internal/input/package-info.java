/** Rules for what a user states, shared by the readers of files and by constructors. */
@NullMarked
package org.heatflux.calibration.internal.input;

import org.jspecify.annotations.NullMarked;
