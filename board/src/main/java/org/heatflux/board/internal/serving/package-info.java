/** The thread that follows the readings and runs the servers. */
@NullMarked
package org.heatflux.board.internal.serving;

import org.jspecify.annotations.NullMarked;
