package org.heatflux.tools.export.internal;

import java.io.StringWriter;
import java.util.List;
import java.util.stream.DoubleStream;
import org.heatflux.core.result.internal.DerivedOutputs;
import org.heatflux.tools.csv.CsvOutput;
import org.heatflux.tools.results.internal.HTable;
import org.heatflux.tools.results.internal.Result;

/** An {@link HTable} as CSV, under the names of the result's own columns. */
final class HTableCsv {
  private static final int DIGITS = 6;

  private HTableCsv() {}

  static String text(List<Result> probes, Remarks remarks) {
    StringWriter text = new StringWriter();
    CsvOutput csv = new CsvOutput(text);
    boolean named = !probes.get(0).name().isEmpty();
    if (named) {
      csv.text("probe");
    }
    List.of("t_front_c", DerivedOutputs.H_FRONT, DerivedOutputs.U_H, "q_front_w_m2")
        .forEach(csv::text);
    csv.endRow();
    for (Result probe : probes) {
      HTable table = HTable.of(probe.usableRows());
      if (table.points().isEmpty()) {
        throw remarks.refusal(
            probe,
            "no usable rows give h over a range of temperatures. See the rows' status, and check [fluid].");
      }
      remarks.describe(probe, table);
      for (HTable.Point point : table.points()) {
        if (named) {
          csv.text(probe.name());
        }
        DoubleStream.of(point.faceC(), point.hWm2K(), point.uHWm2K(), point.fluxWm2())
            .forEach(value -> csv.number(value, DIGITS));
        csv.endRow();
      }
    }
    csv.flush();
    return text.toString();
  }
}
