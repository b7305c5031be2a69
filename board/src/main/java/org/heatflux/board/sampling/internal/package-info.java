/** One probe among a board's channels: how it is wired, and its estimator. */
@NullMarked
package org.heatflux.board.sampling.internal;

import org.jspecify.annotations.NullMarked;
