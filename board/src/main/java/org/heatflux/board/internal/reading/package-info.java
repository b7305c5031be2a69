/** What every output says of a probe's reading. */
@NullMarked
package org.heatflux.board.internal.reading;

import org.jspecify.annotations.NullMarked;
