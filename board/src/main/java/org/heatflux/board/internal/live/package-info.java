/** Each probe's present state and last hour, as the servers show them. */
@NullMarked
package org.heatflux.board.internal.live;

import org.jspecify.annotations.NullMarked;
