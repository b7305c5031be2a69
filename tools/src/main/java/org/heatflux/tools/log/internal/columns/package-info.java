/** Chooses the columns and their scales, and reads their numbers. */
@NullMarked
package org.heatflux.tools.log.internal.columns;

import org.jspecify.annotations.NullMarked;
