/** One method's way through one log. */
@NullMarked
package org.heatflux.tools.estimate.internal;

import org.jspecify.annotations.NullMarked;
