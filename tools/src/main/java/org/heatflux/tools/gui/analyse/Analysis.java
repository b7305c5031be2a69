package org.heatflux.tools.gui.analyse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.series.Progress;
import org.heatflux.tools.csv.ResultCsv;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.results.internal.LogSource;
import org.heatflux.tools.results.internal.Request;
import org.heatflux.tools.results.internal.Result;
import org.heatflux.tools.results.internal.Results;
import org.heatflux.tools.results.internal.Warning;

/** The results for one log, just as {@code estimate} gives them, with every row kept. */
record Analysis(Results results, List<Analysis.OneProbe> probes) {
  record OneProbe(Result result, StoredRows rows, LogPreview preview) {
    Interval spanS() {
      Interval spanS = preview.readingsC().spanS();
      return spanS.length() > 0 ? spanS : new Interval(spanS.from(), spanS.from() + 1);
    }
  }

  /** The {@code first} preview is that of the request's first probe. */
  static Analysis of(Request request, Path file, LogPreview first, Progress progress) {
    List<StoredRows> rows = new ArrayList<>();
    Results results =
        Results.of(
            request,
            LogSource.of(file, unheard -> {}),
            name -> {
              rows.add(new StoredRows());
              return rows.get(rows.size() - 1);
            },
            progress);
    List<OneProbe> probes = new ArrayList<>();
    for (int p = 0; p < rows.size(); p++) {
      LogPreview preview =
          p == 0
              ? first
              : LogPreview.of(
                  file, request.readingOf(p), request.probe(), request.method().method(), progress);
      probes.add(new OneProbe(results.probes().get(p), rows.get(p), preview));
    }
    return new Analysis(results, probes);
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(results.warnings());
    if (results.unfinished() != null) {
      warnings.add(0, new Warning("not finished: " + results.unfinished().getMessage(), List.of()));
    }
    return warnings;
  }

  /** Every row, whatever is in view. */
  void writeCsv(OutputStream out, boolean allColumns) {
    ResultCsv plain = new ResultCsv(new OutputStreamWriter(out, UTF_8));
    ResultCsv csv = allColumns ? plain.withAllColumns() : plain;
    for (OneProbe probe : probes) {
      csv.setProbe(probe.result().name());
      probe.rows().replayAll(csv);
    }
    csv.flush();
  }
}
