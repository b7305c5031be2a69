package org.heatflux.calibration.methods;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heatflux.calibration.design.Calibration;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.methods.internal.ablation.AblationLimits;
import org.heatflux.calibration.methods.internal.beck.BeckMethod;
import org.heatflux.calibration.methods.internal.gradient.GradientMethod;
import org.heatflux.calibration.methods.internal.kalman.KalmanMethod;
import org.heatflux.calibration.methods.internal.melting.MeltingMethod;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.LogReadings;
import org.heatflux.calibration.methods.internal.problem.SequentialMethod;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.methods.internal.published.PublishedMethod;
import org.heatflux.calibration.methods.internal.status.RowStatuses;
import org.heatflux.calibration.methods.internal.tikhonov.TikhonovMethod;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.wall.MovingBoundary;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * A wall and its log, ready for any method. What is learnt about the log is kept between runs, so
 * use one of these to compare methods or settings. For one thread at a time.
 *
 * <pre>{@code
 * Outcome outcome = Inversion.of(wall, log).run(Settings.of(Method.BECK), sink, Progress.NONE);
 * }</pre>
 */
public final class Inversion {
  private final Wall wall;
  private final Calibrator calibrator;
  private final SensorLog log;
  private final String logName;
  private final AblationLimits limits;
  private @Nullable MethodTuning tuning;

  private Inversion(Wall wall, Calibrator calibrator, SensorLog log, String logName) {
    this.wall = wall;
    this.calibrator = calibrator;
    this.log = log;
    this.logName = logName;
    limits = new AblationLimits(wall, log, logName);
  }

  /** The log must have the wall's sensors and sample period. */
  public static Inversion of(Wall wall, SensorLog log) {
    return new Inversion(wall, Calibrator.of(wall), log, "the log");
  }

  /** As {@link #of(Wall, SensorLog)}, with messages that name the files. */
  public static Inversion of(WallFile file, SensorLog log, String logName) {
    return new Inversion(file.wall(), Calibrator.of(file), log, logName);
  }

  /**
   * Gives the sink one estimate for each row of the log; {@link Method#FILTER} stops one delay
   * short of the end.
   *
   * @throws BadInputException if the method cannot take this wall or log, or is unstable with a
   *     setting that was fixed by hand
   * @throws UnfinishedException if it fails with rows to show, which the sink has then had
   */
  public Outcome run(Settings settings, EstimateSink sink, Progress progress) {
    MovingBoundary.checkMethod(wall, settings.method().id());
    if (settings.method() == Method.FILTER) {
      return runFilter(settings, sink, progress);
    }
    String subject = "on " + logName + ", --method " + settings.method().id();
    try {
      InverseProblem prepared = tuning().problem();
      Solution solution = solve(tuning(), settings, progress);
      new RowStatuses(prepared, solution).emit(log, sink);
      String failure = solution.columns().failure();
      if (failure != null) {
        throw new UnfinishedException(
            subject
                + " did not converge: "
                + failure
                + " Its rows are kept, marked as not determined.");
      }
      Optional<String> earlyEnd = limits.earlyEnd();
      if (earlyEnd.isPresent()) {
        throw new UnfinishedException(earlyEnd.get());
      }
      List<String> notes = new ArrayList<>(prepared.notes());
      notes.addAll(solution.notes());
      return new Outcome(settings.with(solution.chosen()), notes, null);
    } catch (DivergedException e) {
      String message =
          subject
              + " is unstable: "
              + e.getMessage()
              + " after the start. "
              + (settings.isSelfTuned()
                  ? "Check that the log is this wall's, and the sensors' order and depths."
                  : "Raise --future-steps or --weight, or let the method tune itself.");
      int kept = salvage(settings, e.timeS(), sink, progress);
      throw kept == 0
          ? new BadInputException(message, e)
          : new UnfinishedException(
              message + " The first " + kept + " rows are kept, marked as not determined.");
    }
  }

  /** Runs the part of the log before a failure, and returns how many rows that gave. */
  private int salvage(Settings settings, double failedS, EstimateSink sink, Progress progress) {
    int failedRow = (int) Math.min(log.rows() - 1, failedS / log.periodS());
    for (int rows = failedRow; rows >= LogReadings.MIN_ROWS; rows = rows * 2 / 3) {
      SensorLog part = log.firstRows(rows);
      try {
        InverseProblem shorter = new InverseProblem(LogReadings.of(wall, part, logName));
        Solution solution = solve(new MethodTuning(shorter), settings, progress);
        // An instability grows for long before it shows, so no row can be vouched for.
        solution.columns().unseen(NodeModel.FRONT).set(0, rows);
        new RowStatuses(shorter, solution).emit(part, sink);
        return rows;
      } catch (DivergedException sooner) {
        rows = Math.min(rows, (int) (1.5 * sooner.timeS() / log.periodS()));
      } catch (BadInputException tooShort) {
        return 0;
      }
    }
    return 0;
  }

  /**
   * {@link Method#BECK} or {@link Method#KALMAN}, tuned on the log and standing at its first row,
   * to be fed one sample at a time. With an unknown back, Beck then gives nothing behind the rear
   * sensor.
   */
  public OnlineMethod online(Settings settings) {
    MovingBoundary.checkMethod(wall, settings.method().id());
    return switch (settings.method()) {
      case BECK -> new Online(BeckMethod.online(tuning(), settings.choices()));
      case KALMAN -> new Online(KalmanMethod.online(tuning(), settings.choices()));
      default ->
          throw new IllegalArgumentException(settings.method().id() + " is not stepped here");
    };
  }

  private record Online(SequentialMethod method) implements OnlineMethod {
    @Override
    public boolean tick(double[] readingsC) {
      return method.tick(readingsC);
    }

    @Override
    public Estimate estimate() {
      return method.estimate();
    }

    @Override
    public int delayTicks() {
      return method.delayTicks();
    }
  }

  private static Solution solve(MethodTuning tuning, Settings settings, Progress progress) {
    Choices fixed = settings.choices();
    return switch (settings.method()) {
      case BECK -> BeckMethod.solve(tuning, fixed, progress);
      case TIKHONOV -> TikhonovMethod.solve(tuning, fixed, progress);
      case PUBLISHED_FILTER -> PublishedMethod.solve(tuning, fixed, progress);
      case CONJUGATE_GRADIENT ->
          MovingBoundary.of(tuning.problem().wall()).contains(MovingBoundary.MELTING)
              ? MeltingMethod.solve(tuning.problem(), fixed, progress)
              : GradientMethod.solve(tuning, fixed, progress);
      case KALMAN -> KalmanMethod.solve(tuning, fixed, progress);
      case FILTER -> throw new IllegalArgumentException("the filter runs from its table");
    };
  }

  private Outcome runFilter(Settings settings, EstimateSink sink, Progress progress) {
    double spanS = (log.rows() - 1) * log.periodS();
    TableRun.requireLongerThan(wall.filter().delayS().orElse(0), spanS, logName);
    Calibration calibration = settings.tune(calibrator, wall, log).calibrate(progress);
    TableRun.run(calibration.table(), log, logName, sink, progress);
    List<String> notes = new ArrayList<>(calibration.assessment().notes());
    notes.add("Filter: tuned " + calibration.assessment().basis() + ".");
    return new Outcome(settings, notes, calibration.table());
  }

  private MethodTuning tuning() {
    if (tuning == null) {
      tuning = new MethodTuning(limits.problem());
    }
    return tuning;
  }
}
