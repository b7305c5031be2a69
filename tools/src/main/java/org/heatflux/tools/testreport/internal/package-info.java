/** The report of one test. */
@NullMarked
package org.heatflux.tools.testreport.internal;

import org.jspecify.annotations.NullMarked;
