package org.heatflux.calibration.methods.internal.ablation;

import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.input.Numbers.plain;

import java.util.Optional;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.wall.Charring;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;

/** How much of a log can be followed on a wall that chars or recedes; on any other, all of it. */
public final class AblationLimits {
  /** A reaction this quick at the first row has been going on before it. */
  private static final double ALREADY_CHARRING_PER_S = 1e-3;

  private final Wall wall;
  private final SensorLog log;
  private final String logName;
  private int rows;
  private String cause = "";

  public AblationLimits(Wall wall, SensorLog log, String logName) {
    this.wall = wall;
    this.log = log;
    this.logName = logName;
    rows = log.rows();
    double lastM = wall.sensors().get(SteadyWall.backAnchor(wall)).depthM();
    endAt(wall.ablation().wornThroughS(wall.layers().get(0)), "wears through the first layer");
    endAt(
        wall.ablation().reachesS(Math.nextUp(lastM)),
        "recedes past the last sensor, %s mm deep,".formatted(plain(1000 * lastM)));
  }

  /** The rows that can be followed. */
  public PreparedLog readings() {
    if (rows < Math.min(log.rows(), PreparedLog.MIN_ROWS)) {
      throw new BadInputException(cause);
    }
    return InverseProblem.prepare(wall, log.firstRows(rows), logName);
  }

  /** Refuses a record that starts with the layer already charring. */
  public InverseProblem problem(PreparedLog record) {
    InverseProblem problem = new InverseProblem(record);
    Charring charring = wall.ablation().charring();
    double firstC = problem.model().faceC(FRONT, problem.start().state);
    if (charring != null
        && charring.reactions().stream()
            .anyMatch(reaction -> reaction.virginRatePerS(firstC) > ALREADY_CHARRING_PER_S)) {
      throw BadInputException.at(
          logName,
          0,
          "it starts with the face at about %s °C, where the layer already chars, so the depth of the char is not known. Use a log that starts before the heating does."
              .formatted(plain(firstC, 3)));
    }
    return problem;
  }

  /** Why the rows end before the log does, if they do. */
  public Optional<String> earlyEnd() {
    return rows < log.rows()
        ? Optional.of(
            cause + " The rows up to %s s are kept.".formatted(plain(log.timeS(rows - 1), 13)))
        : Optional.empty();
  }

  private void endAt(double timeS, String what) {
    double before = Math.ceil((timeS - log.timeS(0)) / log.periodS() - 1e-6);
    if (before < rows) {
      rows = (int) Math.max(0, before);
      String when = before < 0 ? "before the first row" : "at " + plain(log.timeS(rows), 13) + " s";
      cause =
          "%s: the face %s %s. Check the depths, and [recession], whose times are the log's time_s."
              .formatted(logName, what, when);
    }
  }
}
