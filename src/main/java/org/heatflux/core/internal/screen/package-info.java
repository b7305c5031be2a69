/** Which readings to distrust. The board and the desktop share it. */
@NullMarked
package org.heatflux.core.internal.screen;

import org.jspecify.annotations.NullMarked;
