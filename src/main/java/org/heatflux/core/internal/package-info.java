/** What the modules share among themselves. No part of the promise of compatibility. */
@NullMarked
package org.heatflux.core.internal;

import org.jspecify.annotations.NullMarked;
