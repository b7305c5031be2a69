package org.heatflux.tools.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.calibration.design.internal.WallTolerances.Source;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.core.internal.ErrorSources;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.tools.plot.Interval;
import org.jspecify.annotations.Nullable;

/**
 * The figures to take away from a run, gathered in constant memory from its usable rows alone: the
 * peak flux, the mean and the total heat E = ∫ q dt. A tolerance p errs the same way all day, so it
 * does not average out as noise does:
 *
 * <pre>u²(E) = Σ_p (∫ ∂q/∂p u(p) dt)² + Σ_rows (u_noise Δt)²</pre>
 *
 * For rows that do not say what their uncertainty is made of, such as stored ones, u(E) = ∫ u dt,
 * which is the most that it can be.
 */
public final class Answer implements EstimateSink {
  /**
   * One line of this run's budget, as standard uncertainties.
   *
   * @param source null for the sensors' noise and the method's smoothing
   */
  public record Item(@Nullable Source source, double peakWm2, double heatJm2) {}

  /** Rows that are further apart than this many steps have rows missing between them. */
  private static final double MISSING_STEPS = 1.5;

  private long rows;
  private long usableRows;
  private double stepS = Double.POSITIVE_INFINITY;
  private double lastRowS = Double.NaN;
  private double firstS = Double.NaN;
  private double lastS = Double.NaN;
  private double coveredS;

  // The row before; its flux is NaN unless it was usable.
  private double lastWm2 = Double.NaN;
  private double lastUWm2;
  private double[] lastEffectsWm2 = {};

  private double inJm2;
  private double outJm2;
  private double leaningJm2;
  private double scatterJm2Squared;
  private Source[] sources = {};
  private double[] effectsJm2 = {};

  private Measured peakWm2 = new Measured(Double.NaN, Double.NaN);
  private double peakS = Double.NaN;
  private double[] peakEffectsWm2 = {};
  private double flaggedPeakWm2;

  @Override
  public void accept(double timeS, Estimate estimate) {
    double sinceS = timeS - lastRowS;
    stepS = sinceS < stepS ? sinceS : stepS;
    lastRowS = timeS;
    rows++;
    double fluxWm2 = estimate.get(Quantities.Q_FRONT);
    double uWm2 = estimate.get(Quantities.U_FRONT);
    if (!estimate.status().isUsable() || Double.isNaN(fluxWm2)) {
      double sureWm2 = Math.abs(fluxWm2) - Measured.COVERAGE * uWm2;
      flaggedPeakWm2 = sureWm2 > flaggedPeakWm2 ? sureWm2 : flaggedPeakWm2;
      lastWm2 = Double.NaN;
      return;
    }
    firstS = usableRows++ == 0 ? timeS : firstS;
    lastS = timeS;
    boolean joined = !Double.isNaN(lastWm2) && sinceS < MISSING_STEPS * stepS;
    double spanS = joined ? sinceS : 0;
    if (joined) {
      double heatJm2 = spanS * (lastWm2 + fluxWm2) / 2;
      inJm2 += Math.max(0, heatJm2);
      outJm2 += Math.max(0, -heatJm2);
      leaningJm2 += spanS * (lastUWm2 + uWm2) / 2;
      coveredS += spanS;
    }
    addEffects(estimate.errorSources(), fluxWm2, uWm2, spanS);
    if (!(Math.abs(fluxWm2) <= Math.abs(peakWm2.value()))) {
      peakWm2 = new Measured(fluxWm2, uWm2);
      peakS = timeS;
      System.arraycopy(lastEffectsWm2, 0, peakEffectsWm2, 0, sources.length);
    }
    lastWm2 = fluxWm2;
    lastUWm2 = uWm2;
  }

  /** Whether no two usable rows followed one another. There are then no figures. */
  public boolean isEmpty() {
    return coveredS == 0;
  }

  public long rows() {
    return rows;
  }

  public long usableRows() {
    return usableRows;
  }

  /** The flux of the greatest size, with its sign. */
  public Measured peakWm2() {
    return peakWm2;
  }

  public double peakS() {
    return peakS;
  }

  /** Whether rows that were left out clearly pass the peak. */
  public boolean mayMissPeak() {
    return flaggedPeakWm2 > Math.abs(peakWm2.value());
  }

  /** Over {@link #coveredS}. */
  public Measured meanWm2() {
    Measured heatJm2 = heatJm2();
    return new Measured(heatJm2.value() / coveredS, heatJm2.u() / coveredS);
  }

  /** What entered the front less what left it. */
  public Measured heatJm2() {
    double uJm2 = Math.sqrt(scatterJm2Squared + squares(effectsJm2, null));
    return new Measured(inJm2 - outJm2, sources.length == 0 ? leaningJm2 : uJm2);
  }

  public double heatInJm2() {
    return inJm2;
  }

  public double heatOutJm2() {
    return outJm2;
  }

  /** From the first usable row to the last. */
  public Interval spanS() {
    return new Interval(firstS, lastS);
  }

  /** How much of that span has usable rows. */
  public double coveredS() {
    return coveredS;
  }

  /** The items add in squares to the peak's and the heat's uncertainties. Empty if unknown. */
  public List<Item> budget() {
    if (sources.length == 0 || isEmpty()) {
      return List.of();
    }
    List<Item> items = new ArrayList<>();
    double ownWm2 =
        Math.sqrt(Math.max(0, peakWm2.u() * peakWm2.u() - squares(peakEffectsWm2, null)));
    items.add(new Item(null, ownWm2, Math.sqrt(scatterJm2Squared)));
    for (Source source : Stream.of(sources).distinct().sorted().toList()) {
      items.add(
          new Item(
              source,
              Math.sqrt(squares(peakEffectsWm2, source)),
              Math.sqrt(squares(effectsJm2, source))));
    }
    return items;
  }

  private void addEffects(
      @Nullable ErrorSources errors, double fluxWm2, double uWm2, double spanS) {
    if (errors == null) {
      return;
    }
    if (sources.length == 0) {
      sources = new Source[errors.count()];
      Arrays.setAll(sources, p -> Source.valueOf(errors.kindName(p)));
      effectsJm2 = new double[sources.length];
      lastEffectsWm2 = new double[sources.length];
      peakEffectsWm2 = new double[sources.length];
    }
    double ownVariance = uWm2 * uWm2;
    for (int p = 0; p < sources.length; p++) {
      double effectWm2 = errors.frontWm2(p, fluxWm2);
      effectsJm2[p] += spanS * (lastEffectsWm2[p] + effectWm2) / 2;
      lastEffectsWm2[p] = effectWm2;
      ownVariance -= effectWm2 * effectWm2;
    }
    scatterJm2Squared += spanS * spanS * Math.max(0, ownVariance);
  }

  /** Of one source's effects, or of all. */
  private double squares(double[] effects, @Nullable Source only) {
    return IntStream.range(0, sources.length)
        .filter(p -> only == null || sources[p] == only)
        .mapToDouble(p -> effects[p] * effects[p])
        .sum();
  }
}
