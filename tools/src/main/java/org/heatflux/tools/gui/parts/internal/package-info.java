/** Parts that the tabs share. */
@NullMarked
package org.heatflux.tools.gui.parts.internal;

import org.jspecify.annotations.NullMarked;
