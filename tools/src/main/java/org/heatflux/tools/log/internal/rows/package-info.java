/** Streams the readings, at the logger's times or at the wall's period. */
@NullMarked
package org.heatflux.tools.log.internal.rows;

import org.jspecify.annotations.NullMarked;
