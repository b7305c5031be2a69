/** Results as boundary conditions for other programs. */
@NullMarked
package org.heatflux.tools.export.internal;

import org.jspecify.annotations.NullMarked;
