/** What every method starts from and gives back: the wall's model, the readings and the results. */
@NullMarked
package org.heatflux.calibration.methods.internal.problem;

import org.jspecify.annotations.NullMarked;
