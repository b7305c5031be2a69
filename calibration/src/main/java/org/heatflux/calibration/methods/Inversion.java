package org.heatflux.calibration.methods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.heatflux.calibration.design.Calibration;
import org.heatflux.calibration.design.Calibrator;
import org.heatflux.calibration.methods.internal.ablation.AblationLimits;
import org.heatflux.calibration.methods.internal.beck.BeckMethod;
import org.heatflux.calibration.methods.internal.gradient.GradientMethod;
import org.heatflux.calibration.methods.internal.kalman.KalmanMethod;
import org.heatflux.calibration.methods.internal.melting.MeltingMethod;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.SequentialMethod;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.methods.internal.published.PublishedMethod;
import org.heatflux.calibration.methods.internal.status.ReviewedRows;
import org.heatflux.calibration.methods.internal.status.RowStatuses;
import org.heatflux.calibration.methods.internal.tikhonov.TikhonovMethod;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.methods.internal.uncertainty.Yardstick;
import org.heatflux.calibration.series.EstimateSink;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.series.internal.Playback;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.series.internal.StatedStart;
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
  /** Each try at an unstable log is this much shorter, so all cost no more than three runs. */
  private static final double SHORTENING = 1.5;

  private final Wall wall;
  private final Calibrator calibrator;
  private final SensorLog log;
  private final String logName;
  private final AblationLimits limits;
  private @Nullable PreparedLog readings;
  private boolean withUncertainty = true;

  /** By a record's first row. */
  private final Map<Integer, MethodTuning> tunings = new HashMap<>();

  private final Map<Integer, Yardstick> yardsticks = new HashMap<>();

  private Inversion(Wall wall, Calibrator calibrator, SensorLog log, String logName) {
    PreparedLog.requireMatch(log, wall.samplePeriodS(), wall.sensors().size());
    this.wall = wall;
    this.calibrator = calibrator;
    this.log = log;
    this.logName = logName;
    limits = new AblationLimits(wall, log, logName);
  }

  /** Refuses a log that has not the wall's sensors and sample period. */
  public static Inversion of(Wall wall, SensorLog log) {
    return new Inversion(wall, Calibrator.of(wall), log, "the log");
  }

  /** As {@link #of(Wall, SensorLog)}, with messages that name the files. */
  public static Inversion of(WallFile file, SensorLog log, String logName) {
    return new Inversion(file.wall(), Calibrator.of(file), log, logName);
  }

  /** Saves time where only the values are wanted: later runs may leave the uncertainties empty. */
  public Inversion skipUncertainty() {
    withUncertainty = false;
    return this;
  }

  /**
   * Gives the sink one estimate for each row of the log; {@link Method#FILTER} stops one delay
   * short of the end. A long pause parts the log into records, each with its own start and tuning;
   * the outcome has the settings of the longest.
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
    return new Run(settings, sink, progress).overAllRecords();
  }

  /** One method's way through the records. A record that fails does not stop the later ones. */
  private final class Run {
    private final Settings settings;
    private final EstimateSink sink;
    private final Progress progress;
    private final List<PreparedLog> records = records();
    private final List<String> notes = new ArrayList<>(readings().notes(wall));
    private final List<String> failures = new ArrayList<>();

    Run(Settings settings, EstimateSink sink, Progress progress) {
      this.settings = settings;
      this.sink = sink;
      this.progress = progress;
    }

    Outcome overAllRecords() {
      PreparedLog longest = Collections.max(records, Comparator.comparingInt(PreparedLog::rows));
      if (records.size() > 1) {
        notes.add(
            "The log pauses, so it is taken as %s records, each tuned by itself. What follows is of the longest, %s."
                .formatted(records.size(), span(longest)));
      }
      Settings chosen = settings;
      int done = 0;
      for (PreparedLog record : records) {
        RowStatuses.emitEmpty(readings(), done, record.firstRow(), sink);
        done = record.firstRow();
        try {
          Solution solution = solveAndEmit(record);
          done += record.rows();
          if (record.firstRow() == longest.firstRow()) {
            notes.addAll(tuning(record).problem().notes());
            notes.addAll(solution.notes());
            chosen = settings.with(solution.chosen());
          }
        } catch (DivergedException e) {
          done += recover(record, e);
        } catch (BadInputException e) {
          if (record.firstRow() == longest.firstRow()) {
            throw e;
          }
          failures.add(subject(record) + " gives no values: " + e.getMessage());
        }
      }
      if (failures.isEmpty() || records.size() > 1) {
        RowStatuses.emitEmpty(readings(), done, readings().rows(), sink);
      }
      limits.earlyEnd().ifPresent(failures::add);
      if (!failures.isEmpty()) {
        throw new UnfinishedException(failures.get(0));
      }
      return new Outcome(chosen, notes, null);
    }

    private Solution solveAndEmit(PreparedLog record) {
      Solution solution = solve(tuning(record), settings, progress);
      if (withUncertainty && !solution.columns().isJudged()) {
        yardstick(record, progress).judge(solution).ifPresent(notes::add);
      }
      ReviewedRows.emit(tuning(record).problem(), solution, sink);
      String failure = solution.columns().failure();
      if (failure != null) {
        failures.add(
            "%s did not converge: %s Its rows are kept, marked as not determined."
                .formatted(subject(record), failure));
      }
      return solution;
    }

    /** Notes an instability, and returns how many rows were kept. */
    private int recover(PreparedLog record, DivergedException e) {
      String message =
          "%s is unstable: %s after the start. %s"
              .formatted(
                  subject(record),
                  e.getMessage(),
                  settings.isSelfTuned()
                      ? "Check that the log is this wall's, and the sensors' order and depths."
                      : "Raise --future-steps or --weight, or let the method tune itself.");
      int kept = salvage(record, e.timeS());
      if (kept == 0 && records.size() == 1) {
        throw new BadInputException(message, e);
      }
      failures.add(message + " The first " + kept + " rows are kept, marked as not determined.");
      return kept;
    }

    /** Runs ever shorter parts of the record before a failure, until one holds. */
    private int salvage(PreparedLog record, double failedS) {
      int failedRow = (int) Math.min(record.rows() - 1, failedS / log.periodS());
      for (int rows = failedRow; rows >= PreparedLog.MIN_ROWS; rows = (int) (rows / SHORTENING)) {
        try {
          InverseProblem shorter = new InverseProblem(record.excerpt(0, rows));
          Solution solution = solve(new MethodTuning(shorter), settings, progress);
          // An instability grows for long before it shows, so no row can be vouched for.
          solution.columns().unseen(NodeModel.FRONT).set(0, rows);
          ReviewedRows.emit(shorter, solution, sink);
          return rows;
        } catch (DivergedException sooner) {
          rows = Math.min(rows, (int) (SHORTENING * sooner.timeS() / log.periodS()));
        } catch (BadInputException tooShort) {
          return 0;
        }
      }
      return 0;
    }

    private String subject(PreparedLog record) {
      String part = records.size() > 1 ? " " + span(record) : "";
      return "on " + logName + part + ", --method " + settings.method().id();
    }

    private static String span(PreparedLog record) {
      return "from %s to %s s".formatted(record.timeText(0), record.timeText(record.rows() - 1));
    }
  }

  /**
   * {@link Method#BECK} or {@link Method#KALMAN}, tuned on the log and standing at its first row
   * (of its first record, if it pauses), to be fed one sample at a time. With an unknown back, Beck
   * then gives nothing behind the rear sensor.
   */
  public OnlineMethod online(Settings settings) {
    MovingBoundary.checkMethod(wall, settings.method().id());
    return switch (settings.method()) {
      case BECK -> new Online(BeckMethod.online(firstTuning(), settings.choices()));
      case KALMAN -> new Online(KalmanMethod.online(firstTuning(), settings.choices()));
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
    PreparedLog prepared = PreparedLog.of(wall, log);
    boolean canBeShort = settings.isSelfTuned() && StatedStart.of(prepared) != StatedStart.NONE;
    double statedS = wall.filter().delayS().orElse(0);
    if (canBeShort && (log.rows() < PreparedLog.MIN_ROWS || statedS > spanS)) {
      return runShort(sink, progress);
    }
    TableRun.requireLongerThan(statedS, spanS, logName);
    Calibration calibration = settings.tune(calibrator, wall, log).calibrate(progress);
    if (canBeShort && calibration.table().delayS() > spanS) {
      return runShort(sink, progress);
    }
    TableRun.requireLongerThan(calibration.table().delayS(), spanS, logName);
    Playback.run(calibration.table(), prepared, sink, progress);
    List<String> notes = new ArrayList<>(calibration.assessment().notes());
    notes.add("Filter: tuned " + calibration.assessment().basis() + ".");
    return new Outcome(settings, notes, calibration.table());
  }

  /** A filter would give no row, but from a known start the whole record tells some. */
  private Outcome runShort(EstimateSink sink, Progress progress) {
    Run run = new Run(Settings.of(Method.TIKHONOV), sink, progress);
    run.notes.add(
        "The log is too short for the filter, so it is solved whole, as by --method tikhonov.");
    return run.overAllRecords();
  }

  private PreparedLog readings() {
    if (readings == null) {
      readings = limits.readings();
    }
    return readings;
  }

  /** Those that are long enough to solve; at least one. */
  private List<PreparedLog> records() {
    List<PreparedLog> records =
        readings().records().stream().filter(r -> r.rows() >= r.fewestRows()).toList();
    if (records.isEmpty()) {
      throw BadInputException.at(
          logName,
          0,
          "between its pauses, it has no record of %s rows. Record for longer at a time."
              .formatted(PreparedLog.MIN_ROWS));
    }
    return records;
  }

  private MethodTuning tuning(PreparedLog record) {
    return tunings.computeIfAbsent(
        record.firstRow(), first -> new MethodTuning(limits.problem(record)));
  }

  private Yardstick yardstick(PreparedLog record, Progress progress) {
    return yardsticks.computeIfAbsent(
        record.firstRow(), first -> new Yardstick(tuning(record), progress));
  }

  private MethodTuning firstTuning() {
    return tuning(records().get(0));
  }
}
