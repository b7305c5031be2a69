/** Each kind of file as rows of cells: text, workbooks and LabVIEW measurements. */
@NullMarked
package org.heatflux.tools.log.internal.formats;

import org.jspecify.annotations.NullMarked;
