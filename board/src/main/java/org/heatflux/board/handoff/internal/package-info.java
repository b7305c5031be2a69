/** What every consumer of the readings shares, on its own thread. */
@NullMarked
package org.heatflux.board.handoff.internal;

import org.jspecify.annotations.NullMarked;
