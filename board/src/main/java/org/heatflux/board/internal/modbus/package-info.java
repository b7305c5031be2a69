/** A read-only Modbus TCP server. */
@NullMarked
package org.heatflux.board.internal.modbus;

import org.jspecify.annotations.NullMarked;
