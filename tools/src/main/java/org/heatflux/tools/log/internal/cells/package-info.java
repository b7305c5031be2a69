/** What one cell or row holds: a number, a date, a clock time or words. */
@NullMarked
package org.heatflux.tools.log.internal.cells;

import org.jspecify.annotations.NullMarked;
