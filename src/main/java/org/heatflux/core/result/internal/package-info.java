/** The outputs that follow from a face's flux and temperature. */
@NullMarked
package org.heatflux.core.result.internal;

import org.jspecify.annotations.NullMarked;
