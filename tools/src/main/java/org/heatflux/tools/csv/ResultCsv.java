package org.heatflux.tools.csv;

import java.io.Writer;
import java.util.List;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;

/** Estimates as CSV: time_s, each quantity, status. The header comes with the first row. */
public final class ResultCsv implements EstimateSink {
  /** A ten-thousandth of a kelvin in a furnace, and far finer than any flux is known. */
  private static final int DIGITS = 8;

  private final CsvOutput csv;
  private final boolean exact;
  private boolean started;
  private int columns;
  private boolean all;
  private String probe = "";

  public ResultCsv(Writer out) {
    this(out, false);
  }

  private ResultCsv(Writer out, boolean exact) {
    csv = new CsvOutput(out);
    this.exact = exact;
  }

  /** With the digits that MQTT carries, which read back exactly, and a header even for no row. */
  public static ResultCsv exact(Writer out, Quantities quantities) {
    return exact(out, quantities, false);
  }

  /** The same, with {@code all} the columns or the standard ones. */
  public static ResultCsv exact(Writer out, Quantities quantities, boolean all) {
    ResultCsv results = new ResultCsv(out, true);
    results.all = all;
    results.start(quantities);
    return results;
  }

  /** Before the first row: also writes the further quantities of {@link Quantities#allNames}. */
  public ResultCsv withAllColumns() {
    all = true;
    return this;
  }

  /** Whose the next rows are. If it is given before the first row, a column {@code probe} leads. */
  public void setProbe(String name) {
    probe = name;
  }

  @Override
  public void accept(double timeS, Estimate estimate) {
    if (!started) {
      start(estimate.quantities());
    }
    if (!probe.isEmpty()) {
      csv.text(probe);
    }
    if (exact) {
      csv.exact(timeS);
    } else {
      csv.time(timeS);
    }
    for (int i = 0; i < columns; i++) {
      if (exact) {
        csv.exact(estimate.get(i));
      } else {
        csv.number(estimate.get(i), DIGITS);
      }
    }
    csv.text(estimate.statusText());
    csv.endRow();
  }

  /** Must be called after the last estimate. */
  public void flush() {
    csv.flush();
  }

  private void start(Quantities quantities) {
    started = true;
    List<String> names = all ? quantities.allNames() : quantities.names();
    columns = names.size();
    if (!probe.isEmpty()) {
      csv.text("probe");
    }
    csv.text("time_s");
    names.forEach(csv::text);
    csv.text("status");
    csv.endRow();
  }
}
