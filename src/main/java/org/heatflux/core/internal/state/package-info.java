/** What the estimator's parts remember, and how that is saved. */
@NullMarked
package org.heatflux.core.internal.state;

import org.jspecify.annotations.NullMarked;
