/** What is asked of every estimate: how sure it is, and whether the wall is as drawn. */
@NullMarked
package org.heatflux.core.internal.review;

import org.jspecify.annotations.NullMarked;
