/** What several of the desktop's tools share. */
@NullMarked
package org.heatflux.tools.internal;

import org.jspecify.annotations.NullMarked;
