/** Where a channel is wired, for those who must time its bus or stand in for its chip. */
@NullMarked
package org.heatflux.board.chips.internal;

import org.jspecify.annotations.NullMarked;
