package org.heatflux.tools.gui.analyse;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.core.internal.ErrorSources;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.results.internal.Answer;

/** One probe's estimates, held whole so that any stretch can be plotted, summed or exported. */
final class StoredRows implements EstimateSink {
  /** Each row holds its quantities, then its status and sensor, then each tolerance's effect. */
  private final PlottedRows rows = new PlottedRows();

  private Quantities quantities = new Quantities(false, 0);
  private int width;
  private List<String> sourceKinds = List.of();

  @Override
  public void accept(double timeS, Estimate estimate) {
    quantities = estimate.quantities();
    width = quantities.allNames().size();
    ErrorSources sources = estimate.errorSources();
    if (sources != null && sourceKinds.isEmpty()) {
      sourceKinds = IntStream.range(0, sources.count()).mapToObj(sources::kindName).toList();
    }
    double fluxWm2 = estimate.get(Quantities.Q_FRONT);
    rows.add(
        timeS,
        width + 2 + sourceKinds.size(),
        i -> {
          if (i < width) {
            return estimate.get(i);
          }
          if (i < width + 2) {
            return i == width ? estimate.status().code() : estimate.sensor();
          }
          return sources == null ? 0 : sources.frontWm2(i - width - 2, fluxWm2);
        });
  }

  /** The rows of a stretch and one on each side. */
  void replayAround(Interval spanS, EstimateSink sink) {
    replay(rows.around(spanS), sink);
  }

  void replayAll(EstimateSink sink) {
    replayAround(rows.spanS(), sink);
  }

  void replayNearest(double timeS, EstimateSink sink) {
    replay(
        rows
            .around(new Interval(timeS, timeS))
            .boxed()
            .min(Comparator.comparingDouble(row -> Math.abs(rows.timeS(row) - timeS)))
            .stream()
            .mapToInt(row -> row),
        sink);
  }

  Answer answerIn(Interval spanS) {
    Answer answer = new Answer();
    replay(within(spanS), answer);
    return answer;
  }

  /** From the first row in a stretch to its last, so that its ends are round times. */
  Interval spanWithin(Interval spanS) {
    DoubleSummaryStatistics timesS = within(spanS).mapToDouble(rows::timeS).summaryStatistics();
    return timesS.getCount() == 0 ? spanS : new Interval(timesS.getMin(), timesS.getMax());
  }

  private IntStream within(Interval spanS) {
    return rows.around(spanS).filter(row -> spanS.contains(rows.timeS(row)));
  }

  private void replay(IntStream chosen, EstimateSink sink) {
    Estimate estimate = new Estimate(quantities);
    chosen.forEach(
        row -> {
          for (int i = 0; i < width; i++) {
            estimate.set(i, rows.get(row, i));
          }
          estimate.setStatus(
              Status.ofCode((int) rows.get(row, width)), (int) rows.get(row, width + 1));
          if (!sourceKinds.isEmpty()) {
            estimate.setErrorSources(new StoredSources(row));
          }
          sink.accept(rows.timeS(row), estimate);
        });
  }

  private final class StoredSources implements ErrorSources {
    private final int row;

    StoredSources(int row) {
      this.row = row;
    }

    @Override
    public int count() {
      return sourceKinds.size();
    }

    @Override
    public String kindName(int source) {
      return sourceKinds.get(source);
    }

    @Override
    public double frontWm2(int source, double fluxWm2) {
      return rows.get(row, width + 2 + source);
    }
  }
}
