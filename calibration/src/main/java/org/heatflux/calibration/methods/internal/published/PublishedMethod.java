package org.heatflux.calibration.methods.internal.published;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.SteadyWall;
import org.heatflux.calibration.methods.internal.problem.Choices;
import org.heatflux.calibration.methods.internal.problem.Columns;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.RowProgress;
import org.heatflux.calibration.methods.internal.problem.SingleFluxProblem;
import org.heatflux.calibration.methods.internal.problem.Solution;
import org.heatflux.calibration.methods.internal.tuning.MethodTuning;
import org.heatflux.calibration.methods.internal.tuning.Penalty;
import org.heatflux.calibration.methods.internal.tuning.ReferenceEstimate;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Quantities;

/** The published filter on one log: the mollifier, then a {@link PublishedPass} for each face. */
public final class PublishedMethod {
  /**
   * A row near the end is spoilt if more than this share of its filter's weight lies past the log.
   */
  private static final double SPOILT_SHARE = 0.1;

  /** The filter's reach is found on a record no longer than this, to bound the transforms' cost. */
  private static final int MOST_REACH_ROWS = 4 * MethodTuning.MAX_ROWS;

  public final ConstantPropertyWall constant;
  public final InverseProblem problem;
  public final double weight;

  /** NaN with a known back. */
  private final double backWeight;

  private final MethodTuning tuning;
  private final double widthTicks;

  /** Chooses whatever the settings leave open. */
  public PublishedMethod(MethodTuning onReal, Choices settings, Progress progress) {
    InverseProblem real = onReal.problem();
    double[] frontC = real.readings().filledC(SteadyWall.frontAnchor(real.wall()));
    constant = ConstantPropertyWall.at(real.wall(), Arrays.stream(frontC).average().orElseThrow());
    tuning =
        real.model().isLinear()
            ? onReal
            : new MethodTuning(new InverseProblem(real.readings().onWall(constant.wall())));
    problem = tuning.problem();
    widthTicks = widthTicks(tuning, settings, progress);
    if (settings.weight().isPresent() && problem.faces() == 1) {
      weight = settings.weight().get();
      backWeight = Double.NaN;
      return;
    }
    ReferenceEstimate reference = tuning.reference(progress);
    InverseProblem stretch = reference.stretch();
    double[][] readingsC = mollified(stretch.readings(), widthTicks);
    double[] state = tuning.onStretch(progress).firstState(progress);
    PublishedPass front = PublishedPass.front(stretch.model(), state, readingsC);
    weight = settings.weight().orElseGet(() -> reference.nearestWeight(FRONT, front::fluxesWm2));
    backWeight =
        problem.faces() == 1
            ? Double.NaN
            : reference.nearestWeight(
                BACK,
                PublishedPass.back(stretch.model(), state, readingsC, front.fluxesWm2(weight))
                    ::fluxesWm2);
  }

  public static Solution solve(MethodTuning real, Choices settings, Progress progress) {
    return new PublishedMethod(real, settings, progress).solution(settings, progress);
  }

  /** Both passes over readings that have no gaps. */
  public Columns filter(NodeModel model, double[] firstState, double[][] readingsC) {
    Quantities quantities = model.wall().quantities();
    PublishedPass front = PublishedPass.front(model, firstState, readingsC);
    double[] frontWm2 = front.fluxesWm2(weight);
    Columns columns = front.columns(frontWm2, quantities);
    if (problem.faces() == 2) {
      PublishedPass back = PublishedPass.back(model, firstState, readingsC, frontWm2);
      columns.complete(back.columns(back.fluxesWm2(backWeight), quantities));
    }
    return columns;
  }

  /** How far ahead a face's filter must look to leave out only this share of its weight. */
  public int reachTicks(int face, double share) {
    double[] state = problem.start().state;
    SingleFluxProblem pass =
        face == FRONT
            ? SingleFluxProblem.front(problem.model(), state)
            : SingleFluxProblem.back(problem.model(), state);
    int rows = Math.min(problem.readings().rows(), MOST_REACH_ROWS);
    MiddleRow row = new MiddleRow(pass, rows);
    return row.reachTicks(row.weights(face == FRONT ? weight : backWeight), share);
  }

  public String describeWeights(Choices asked) {
    return Penalty.describe(weight, asked)
        + (problem.faces() == 1 ? "" : ", and " + plain(backWeight, 3) + " for the back face");
  }

  private Solution solution(Choices settings, Progress progress) {
    double[] firstState = tuning.firstState(progress);
    progress.report(RowProgress.STAGE, 0);
    Columns columns =
        filter(problem.model(), firstState, mollified(problem.readings(), widthTicks));
    double widthS = widthTicks * problem.wall().samplePeriodS();
    List<String> notes = new ArrayList<>(constant.notes());
    notes.add(
        "Published filter: %s; %s."
            .formatted(
                describeWeights(settings),
                widthS == 0 ? "no mollifier" : "a mollifier of " + plain(widthS, 3) + " s"));
    int edgeTicks =
        Math.max(reachTicks(FRONT, SPOILT_SHARE), new RecordMollifier(widthTicks).reach());
    Choices chosen = settings.withWeight(weight).withMollifierS(widthS);
    return new Solution(columns, chosen, notes, false, edgeTicks, constant.range());
  }

  private static double widthTicks(MethodTuning tuning, Choices settings, Progress progress) {
    InverseProblem problem = tuning.problem();
    double periodS = problem.wall().samplePeriodS();
    if (settings.mollifierS().isEmpty()) {
      return problem.wall().filter().mollifier()
          ? RecordMollifier.bestWidthTicks(tuning.reference(progress).stretch().readings())
          : 0;
    }
    double mostS = RecordMollifier.mostWidthTicks(problem.readings().rows()) * periodS;
    if (settings.mollifierS().get() > mostS * (1 + 1e-9)) {
      throw new BadInputException(
          "--mollifier must be at most %s s for this log.".formatted(plain(mostS)));
    }
    return settings.mollifierS().get() / periodS;
  }

  private static double[][] mollified(PreparedLog readings, double widthTicks) {
    RecordMollifier mollifier = new RecordMollifier(widthTicks);
    return IntStream.range(0, readings.sensors())
        .mapToObj(s -> mollifier.smooth(readings.filledC(s)))
        .toArray(double[][]::new);
  }
}
