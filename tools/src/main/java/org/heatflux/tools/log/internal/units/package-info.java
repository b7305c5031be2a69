/** Units of temperature and time, as headers write them. */
@NullMarked
package org.heatflux.tools.log.internal.units;

import org.jspecify.annotations.NullMarked;
