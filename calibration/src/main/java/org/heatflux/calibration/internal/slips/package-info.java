/** The usual slips in a wall file or a log, each found by its evidence and worded as a warning. */
@NullMarked
package org.heatflux.calibration.internal.slips;

import org.jspecify.annotations.NullMarked;
