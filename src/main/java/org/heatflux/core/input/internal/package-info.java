/** What the board and the desktop share in reading and writing, and do not offer to others. */
@NullMarked
package org.heatflux.core.input.internal;

import org.jspecify.annotations.NullMarked;
