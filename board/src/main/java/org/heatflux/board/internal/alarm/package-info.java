/** Limits on a probe's readings, and whether each is passed. */
@NullMarked
package org.heatflux.board.internal.alarm;

import org.jspecify.annotations.NullMarked;
