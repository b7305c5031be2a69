/** What the certificate and the test report share. */
@NullMarked
package org.heatflux.tools.report.internal;

import org.jspecify.annotations.NullMarked;
