/** What a table of format 2 holds beyond its weights. */
@NullMarked
package org.heatflux.core.table.internal;

import org.jspecify.annotations.NullMarked;
