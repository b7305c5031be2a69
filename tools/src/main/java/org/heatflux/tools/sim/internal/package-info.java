/** The parts of the simulation that the furnace and the rig share. */
@NullMarked
package org.heatflux.tools.sim.internal;

import org.jspecify.annotations.NullMarked;
