/** A small non-blocking TCP server with fixed limits, for the page and Modbus. */
@NullMarked
package org.heatflux.board.internal.net;

import org.jspecify.annotations.NullMarked;
