/** From a wall, a log and perhaps a gauge's file to a fit. */
@NullMarked
package org.heatflux.tools.fit.internal;

import org.jspecify.annotations.NullMarked;
