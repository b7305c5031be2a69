/** What a charring or receding wall adds to a method: its limits and its checks. */
@NullMarked
package org.heatflux.calibration.methods.internal.ablation;

import org.jspecify.annotations.NullMarked;
