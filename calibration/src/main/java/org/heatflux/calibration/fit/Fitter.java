package org.heatflux.calibration.fit;

import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.Spacing;
import org.heatflux.calibration.wall.Fitted;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parameters θ for which a replay of the run best matches the readings:
 *
 * <pre>minimise r(θ)ᵀ Σ(θ)⁻¹ r(θ) + Σ ((θ − θ_stated) / tolerance)²        r = readings − replay
 * </pre>
 *
 * <p>Σ holds the sensors' noise, the reference's noise and the unknown start. The sizes of the last
 * two are taken from the misfit, so rounds of choosing them and of descending alternate.
 */
public final class Fitter {
  /** A fit that suits its run settles in two or three, and then in one or two fine ones. */
  private static final int MAX_ROUNDS = 10;

  private static final int MAX_FINE_ROUNDS = 5;

  /** A round that gains less than this has moved nothing by much over its uncertainty. */
  private static final double SETTLED = 2;

  /** A value that moves by this factor points to a wrong unit, not to a handbook's error. */
  private static final double FAR_FACTOR = 30;

  /** A misfit stays if it is above both so many times the noise and this share of the swing. */
  private static final double STAYING_SIGMAS = 3;

  private static final double STAYING_SHARE = 0.003;

  /** Finer than any uncertainty, yet short enough to read in a wall file. */
  private static final int DIGITS = 6;

  /** The number of trials is not known in advance; progress is at 63 % after this many. */
  private static final double TYPICAL_TRIALS = 120;

  private final WallFile file;
  private final SensorLog log;
  private final String logName;
  private final Basis basis;

  /** The run row by row, and in blocks of rows. */
  private final Experiment whole;

  private final Experiment blocks;
  private final FreeWall free;
  private final Progress progress;
  private int trials;

  private Fitter(
      WallFile file,
      SensorLog log,
      String logName,
      @Nullable Reference reference,
      List<Parameter> named,
      Progress progress) {
    this.file = file;
    this.log = log;
    this.logName = logName;
    this.progress = progress;
    Wall wall = file.wall();
    basis = Basis.of(file, reference);
    Overlap overlap = Overlap.of(wall, log, reference);
    if (basis == Basis.INCIDENT_FLUX
        && wall.gasColumn() != null
        && Arrays.stream(overlap.gasC).allMatch(Double::isNaN)) {
      throw new BadInputException(
          "the log has no gas temperature while the reference runs. Mend the column '%s', or give gas_c."
              .formatted(wall.gasColumn()));
    }
    boolean offsetIsNamed = named.stream().anyMatch(p -> p.kind == Parameter.Kind.OFFSET);
    whole = new Experiment(wall, overlap, basis, offsetIsNamed);
    blocks = new Experiment(wall, overlap.inBlocks(), basis, offsetIsNamed);
    free = new FreeWall(wall, Unknowns.choose(wall, whole, named, reference));
  }

  /** As the other {@code fit}, for a log that has no name. */
  public static Fit fit(
      WallFile file, SensorLog log, Reference reference, List<Parameter> free, Progress progress) {
    return fit(file, log, "", reference, free, progress);
  }

  /**
   * Spikes, jumps and stuck readings are left out. The result does not depend on the number of
   * cores.
   *
   * @param logName for the record in the corrected file
   * @param reference null to correct what the log alone can tell
   * @param free empty to let every number move within its tolerance
   * @param progress may be called from any thread, but from one at a time
   * @throws BadInputException if the log has not the wall's sensors and sample period, or if the
   *     reference, or the lack of one, does not suit the wall, the log or the parameters
   */
  public static Fit fit(
      WallFile file,
      SensorLog log,
      String logName,
      @Nullable Reference reference,
      List<Parameter> free,
      Progress progress) {
    check(file, reference, free);
    try {
      return new Fitter(file, log, logName, reference, free, progress).run();
    } catch (DivergedException e) {
      throw new BadInputException(
          reference == null
              ? "under these readings " + e.getMessage() + ". Are they in °C?"
              : reference.fileName() + ": under this flux " + e.getMessage() + ". Is it in W/m²?",
          e);
    }
  }

  private static void check(WallFile file, @Nullable Reference reference, List<Parameter> free) {
    MovingBoundary.refuse(file.wall(), "fit");
    if (reference != null && reference.isIncident() && file.wall().front() == null) {
      throw new BadInputException(
          "%s: it gives the incident flux, but %s has no [front] to turn that into a net flux. Add one."
              .formatted(reference.fileName(), file.fileName()));
    }
    for (Parameter parameter : free) {
      if (parameter.needsIncidentFlux() && reference == null) {
        throw new BadInputException(
            "the log alone tells nothing of %s. Give a --reference with q_incident_w_m2, or do not free it."
                .formatted(parameter));
      }
      if (parameter.needsIncidentFlux() && reference != null && !reference.isIncident()) {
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
    Wall wall = file.wall();
    // Any change has crossed the wall in a quarter of its diffusion time.
    double settlingS =
        wall.geometry().diffusionTimeS(0, wall.depthOfInterestM(), whole.overlap.meanC(0)) / 4;
    if (!basis.hasReference() && whole.overlap.isSteadyOver(settlingS / log.periodS())) {
      return unchanged();
    }
    // Far from the answer, large doubts would explain the misfit away, so the first round has none.
    // It can go astray on a run that the model does not suit, so it has to beat the stated wall.
    Point stated = point(free.start(), true);
    Point plain = descend(point(free.start(), false));
    Point best = plain.deviance() < stated.deviance() ? plain : stated;
    boolean near = false;
    for (int round = 0; round < MAX_ROUNDS && !near; round++) {
      Point next = descend(best);
      near = next.deviance() > best.deviance() - SETTLED;
      best = next;
    }
    double[] x = best.x;
    List<Experiment.Start> start = List.of(best.objective.start());
    for (int round = 1; ; round++) {
      Objective objective = new Objective(blocks, free.at(x), start, true, whole, this::countTrial);
      Descent descent = new Descent(free, objective, true);
      double[] next = descent.from(x);
      boolean settled = descent.fall(x, next) < SETTLED;
      x = next;
      if (settled || round == MAX_FINE_ROUNDS) {
        return result(x, objective, new Identifiability(descent.information(x)), settled);
      }
    }
  }

  private Point descend(Point from) {
    return point(new Descent(free, from.objective, false).from(from.x), true);
  }

  private Point point(double[] x, boolean doubting) {
    return new Point(
        x, new Objective(blocks, free.at(x), blocks.starts, doubting, null, this::countTrial));
  }

  private synchronized void countTrial() {
    trials++;
    progress.report("fitting", -Math.expm1(-trials / TYPICAL_TRIALS));
  }

  private Fit result(double[] x, Objective objective, Identifiability known, boolean settled) {
    double[] misfitsK =
        Stream.of(free.asStated(x), x)
            .parallel()
            .mapToDouble(at -> misfitK(free.at(at), objective))
            .toArray();
    Judgement judgement = new Judgement(free, x, known, staying(misfitsK[1]));
    // A second fit that the same stated numbers hold up would count them twice.
    Findings findings =
        free.usesTolerances()
            ? judgement.findings(
                basis, Unknowns.toleranced(free.stated, whole), file.fitted().isEmpty())
            : Findings.ofNamed(basis);
    if (findings.tellsNothing()) {
      return unchanged();
    }
    List<Fit.Value> values =
        IntStream.range(0, x.length)
            .filter(judgement::isWritten)
            .mapToObj(p -> value(p, x[p], known))
            .toList();
    Wall fitted = free.corrected(values);
    WallEditor editor = free.rewrite(WallEditor.of(file.text()), values, fitted);
    for (Findings.Remaining left : findings.tolerances()) {
      if (left.after() != left.before()) {
        WallEditor.Place place =
            left.layer() < 0 ? WallEditor.section("tolerance") : WallEditor.layer(left.layer());
        editor = editor.set(place, left.key(), left.after());
      }
    }
    String numbers =
        values.stream().map(v -> v.parameter().name()).collect(Collectors.joining(", "));
    String warning =
        findings.lacks().isEmpty()
            ? ""
            : "The model lacks something: " + String.join("; ", findings.lacks()) + ".";
    String text =
        new Fitted(basis.words(), logName, numbers, findings.scaleRestsOn(), warning)
            .writeTo(editor)
            .text();
    List<List<Parameter>> confounded =
        known.confounded().stream()
            .map(
                g ->
                    g.stream()
                        .filter(p -> free.unknowns.get(p).named())
                        .map(free.parameters::get)
                        .toList())
            .filter(group -> group.size() > 1)
            .toList();
    return new Fit(
        withTolerancesOf(text, fitted),
        text,
        values,
        confounded,
        fromS(),
        toS(),
        misfitsK[0],
        misfitsK[1],
        settled,
        findings);
  }

  /** A file that the fit has made unusable is still written, for the user to mend. */
  private Wall withTolerancesOf(String text, Wall fitted) {
    try {
      return free.usesTolerances() ? WallFile.parse(text, file.fileName()).wall() : fitted;
    } catch (BadInputException unusable) {
      return fitted;
    }
  }

  private Fit unchanged() {
    return new Fit(
        file.wall(),
        file.text(),
        List.of(),
        List.of(),
        fromS(),
        toS(),
        Double.NaN,
        Double.NaN,
        true,
        Findings.nothing(basis));
  }

  private Fit.Value value(int p, double x, Identifiability known) {
    Parameter parameter = free.parameters.get(p);
    Axis axis = free.axes.get(p);
    boolean seen = !known.isUnseen(p);
    return new Fit.Value(
        parameter,
        parameter.unit(free.stated),
        parameter.valueIn(free.stated),
        Double.parseDouble(plain(axis.value(x), DIGITS)),
        axis.slope(x) * known.uncertainty(p),
        seen,
        seen && (axis.blocks(x, 1) || axis.blocks(x, -1)),
        axis.positive() && Math.abs(x - axis.start()) > Math.log(FAR_FACTOR));
  }

  /**
   * The RMS misfit. A replay that follows a sensor has only its start to doubt, and is judged
   * without what that explains.
   */
  private double misfitK(Trial trial, Objective objective) {
    if (!basis.hasReference()) {
      return rms(objective.innovations(trial).errors) * blocks.overlap.noisesK[blocks.compared[0]];
    }
    Spacing spacing = whole.spacing(trial.wall(), Fineness.STANDARD);
    return rms(whole.misfitK(trial, spacing, Fineness.STANDARD, objective.start()));
  }

  private String staying(double misfitK) {
    double noiseK = Arrays.stream(whole.overlap.noisesK).max().orElseThrow();
    return misfitK > Math.max(STAYING_SIGMAS * noiseK, STAYING_SHARE * whole.overlap.swingK())
        ? "the readings still miss by %s K, with %s K of noise"
            .formatted(plain(misfitK, 2), plain(noiseK, 2))
        : "";
  }

  private double fromS() {
    return log.timeS(whole.overlap.firstRow);
  }

  private double toS() {
    return log.timeS(whole.overlap.firstRow + whole.overlap.rows - 1);
  }

  private static double rms(double[]... series) {
    return Math.sqrt(
        Arrays.stream(series)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(k -> k * k)
            .average()
            .orElse(Double.NaN));
  }
}
