/** Makes one table of a log whose probes have rows, or time columns, of their own. */
@NullMarked
package org.heatflux.tools.log.internal.probes;

import org.jspecify.annotations.NullMarked;
