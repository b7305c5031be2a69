/** Where the device keeps what it writes. */
@NullMarked
package org.heatflux.board.internal.state;

import org.jspecify.annotations.NullMarked;
