package org.heatflux.calibration.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Numbers;

/**
 * Finds the parameters θ for which a replay of the reference best matches the readings:
 *
 * <pre>minimise r(θ)ᵀ Σ(θ)⁻¹ r(θ)        r = readings − replay</pre>
 *
 * <p>Σ holds the sensors' noise, the reference's noise and the unknown start. The sizes of the last
 * two are taken from the misfit, so rounds of choosing them and of descending alternate.
 */
public final class Fitter {
  /** A fit that suits its run settles in two or three. */
  private static final int MAX_ROUNDS = 10;

  /** The last round is finer, so that the mesh's error stays well under the uncertainty. */
  private static final Fineness LAST_ROUND = new Fineness(2, 4);

  /** A round that gains less deviance than this has moved nothing by much over its uncertainty. */
  private static final double SETTLED = 2;

  /** A value that moves by this factor points to a wrong unit, not to a handbook's error. */
  private static final double FAR_FACTOR = 30;

  /** Finer than any uncertainty, yet short enough to read in a wall file. */
  private static final int DIGITS = 6;

  /** The number of trials is not known in advance; progress is at 63 % after this many. */
  private static final double TYPICAL_TRIALS = 150;

  private final WallFile file;
  private final SensorLog log;
  private final FreeWall free;
  private final Experiment experiment;
  private final Progress progress;
  private int trials;

  private Fitter(
      WallFile file, SensorLog log, Overlap overlap, List<Parameter> free, Progress progress) {
    this.file = file;
    this.log = log;
    this.free = new FreeWall(file.wall(), free);
    this.experiment = new Experiment(file.wall(), overlap, this.free.frees(Parameter.Kind.OFFSET));
    this.progress = progress;
  }

  /**
   * Spikes, jumps and stuck readings are left out.
   *
   * @throws BadInputException if the log has not the wall's sensors and sample period, or if the
   *     reference does not suit the wall, the log or the parameters
   */
  public static Fit fit(
      WallFile file, SensorLog log, Reference reference, List<Parameter> free, Progress progress) {
    check(file, reference, free);
    try {
      List<Parameter> distinct = free.stream().distinct().toList();
      Overlap overlap = new Overlap(PreparedLog.of(file.wall(), log), reference);
      return new Fitter(file, log, overlap, distinct, progress).run();
    } catch (DivergedException e) {
      throw new BadInputException(
          reference.fileName() + ": under this flux " + e.getMessage() + ". Is it in W/m²?", e);
    }
  }

  private static void check(WallFile file, Reference reference, List<Parameter> free) {
    MovingBoundary.refuse(file.wall(), "fit");
    if (free.isEmpty()) {
      throw new BadInputException(
          "nothing to fit. Free a parameter, such as layer.1.conductivity.");
    }
    if (reference.isIncident() && file.wall().front() == null) {
      throw new BadInputException(
          "%s: it gives the incident flux, but %s has no [front] to turn that into a net flux. Add one."
              .formatted(reference.fileName(), file.fileName()));
    }
    for (Parameter parameter : free) {
      if (parameter.needsIncidentFlux() && !reference.isIncident()) {
        throw new BadInputException(
            "%s: it gives the net flux, which %s has no effect on. Give q_incident_w_m2, or do not free it."
                .formatted(reference.fileName(), parameter));
      }
    }
  }

  /** Coordinates, and the objective that was chosen for them. */
  private static final class Point {
    final double[] x;
    final Objective objective;

    Point(double[] x, Objective objective) {
      this.x = x;
      this.objective = objective;
    }

    double deviance() {
      return objective.innovations().deviance();
    }
  }

  private Fit run() {
    // Far from the answer, large doubts would explain the misfit away, so the first round has none.
    // It can go astray on a run that the model does not suit, so it has to beat the stated wall.
    Point stated = point(free.start(), Fineness.STANDARD, true);
    Point plain = descend(point(free.start(), Fineness.STANDARD, false));
    Point best = plain.deviance() < stated.deviance() ? plain : stated;
    boolean settled = false;
    for (int round = 0; round < MAX_ROUNDS && !settled; round++) {
      Point next = descend(best);
      settled = next.deviance() > best.deviance() - SETTLED;
      best = next;
    }
    Objective objective = point(best.x, LAST_ROUND, true).objective;
    Descent descent = new Descent(free, objective);
    double[] x = descent.from(best.x);
    return result(x, objective, new Identifiability(descent.information(x)), settled);
  }

  private Point descend(Point from) {
    return point(new Descent(free, from.objective).from(from.x), Fineness.STANDARD, true);
  }

  private Point point(double[] x, Fineness fineness, boolean doubting) {
    return new Point(
        x, new Objective(experiment, free.at(x), fineness, doubting, this::countTrial));
  }

  private void countTrial() {
    trials++;
    progress.report("fitting", -Math.expm1(-trials / TYPICAL_TRIALS));
  }

  private Fit result(double[] x, Objective objective, Identifiability known, boolean settled) {
    List<Fit.Value> values = new ArrayList<>();
    for (int p = 0; p < x.length; p++) {
      Parameter parameter = free.parameters.get(p);
      Axis axis = free.axes.get(p);
      double before = parameter.valueIn(free.stated);
      boolean seen = !known.isUnseen(p);
      values.add(
          new Fit.Value(
              parameter,
              parameter.unit(free.stated),
              before,
              Double.parseDouble(Numbers.plain(axis.value(x[p]), DIGITS)),
              axis.slope(x[p]) * known.uncertainty(p),
              seen,
              seen && (axis.blocks(x[p], 1) || axis.blocks(x[p], -1)),
              axis.positive() && Math.abs(x[p] - axis.start()) > Math.log(FAR_FACTOR)));
    }
    Wall fitted = free.with(values.stream().mapToDouble(Fit.Value::after).toArray());
    Overlap overlap = experiment.overlap;
    return new Fit(
        fitted,
        free.rewrite(file.text(), fitted),
        List.copyOf(values),
        known.confounded().stream()
            .map(g -> g.stream().map(free.parameters::get).toList())
            .toList(),
        log.timeS(overlap.firstRow),
        log.timeS(overlap.firstRow + overlap.rows - 1),
        rms(objective.misfitK(free.stated)),
        rms(objective.misfitK(fitted)),
        settled);
  }

  private static double rms(double[][] misfitK) {
    return Math.sqrt(
        Arrays.stream(misfitK)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(k -> k * k)
            .average()
            .orElseThrow());
  }
}
