/** The real device program, with any board file, on simulated converters. */
@NullMarked
package org.heatflux.tools.internal.rig;

import org.jspecify.annotations.NullMarked;
