/** The Tikhonov filter as published, on a log or as a table. */
@NullMarked
package org.heatflux.calibration.methods.internal.published;

import org.jspecify.annotations.NullMarked;
