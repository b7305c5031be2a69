/** The board's read-only page, its data and its metrics. */
@NullMarked
package org.heatflux.board.internal.web;

import org.jspecify.annotations.NullMarked;
