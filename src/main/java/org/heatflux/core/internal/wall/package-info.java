/** A wall of a few cells, which the board can step without allocating. */
@NullMarked
package org.heatflux.core.internal.wall;

import org.jspecify.annotations.NullMarked;
