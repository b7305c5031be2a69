/** What the table and the other methods share in reviewing an estimate. */
@NullMarked
package org.heatflux.calibration.design.internal;

import org.jspecify.annotations.NullMarked;
