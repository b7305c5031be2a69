/** Finds the time among the columns, and gives each row its seconds. */
@NullMarked
package org.heatflux.tools.log.internal.time;

import org.jspecify.annotations.NullMarked;
