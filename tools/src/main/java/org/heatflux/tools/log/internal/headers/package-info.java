/** Finds the table in a file: its names, its units and its first reading. */
@NullMarked
package org.heatflux.tools.log.internal.headers;

import org.jspecify.annotations.NullMarked;
