/** From a log to what an engineer takes away: the answer, its warnings and its curves. */
@NullMarked
package org.heatflux.tools.results.internal;

import org.jspecify.annotations.NullMarked;
