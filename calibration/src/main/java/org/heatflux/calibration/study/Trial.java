package org.heatflux.calibration.study;

import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.heatflux.calibration.methods.Outcome;
import org.heatflux.calibration.solver.DivergedException;
import org.heatflux.calibration.solver.SimulatedRun;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Quantities;

/**
 * The simulated logs of one point of a study, and the scoring of a method on them. Each draw of the
 * noise is used twice, added and subtracted. With m the mean of all the estimates q, and ⟨⟩ the
 * mean over the scored rows and the logs:
 *
 * <pre>bias² = ⟨(m − truth)²⟩      noise² = ⟨(q − m)²⟩      RMS² = bias² + noise²</pre>
 *
 * <p>For a linear method with fixed settings, the noise cancels in m, and the bias is exactly the
 * error without noise. This form also serves a method that adapts or tunes itself, which on a log
 * without noise would be another method.
 */
final class Trial {

  /** Above the melting point of every solid. */
  private static final double HOTTEST_C = 5000;

  private final Plan plan;
  private final Plan.Point point;
  private final double[] truthWm2;
  private final double peakWm2;
  private final RowRange rows;
  private final Runner tuner;
  private final List<Runner> runners = new ArrayList<>();

  Trial(Plan plan, Plan.Point point) {
    this.plan = plan;
    this.point = point;
    double ownK = StudyDefaults.frontSensor(plan.wall()).noiseK();
    Wall told = plan.wallWith(plan.tunedOnce() ? ownK : point.noiseK(), point.depthM());
    double factor = plan.tunedOnce() ? point.noiseK() / ownK : 1;
    SimulatedRun run = simulate(point.load(), told);
    truthWm2 = run.truth(plan.quantity());
    peakWm2 = Arrays.stream(truthWm2).map(Math::abs).max().orElseThrow();
    if (peakWm2 == 0) {
      throw new BadInputException(
          "under the flux '%s', %s is always 0, so there is nothing to estimate. Drive that face."
              .formatted(point.load().name(), told.quantities().names().get(plan.quantity())));
    }
    rows = scoredRows(told, run.rows());
    tuner = new Runner(told, run.log(plan.seed() - 1));
    for (int draw = 0; draw < plan.draws(); draw++) {
      runners.add(new Runner(told, run.log(plan.seed() + draw, factor)));
      runners.add(new Runner(told, run.log(plan.seed() + draw, -factor)));
    }
  }

  /** Throws {@link BadInputException}, with the reason, if the method cannot do it. */
  Score score(Contender contender) {
    Outcome tuned = plan.tunedOnce() ? tuner.tune(contender) : null;
    List<EstimateColumn> recordings = new ArrayList<>();
    DoubleStream.Builder lookAheadsS = DoubleStream.builder();
    for (Runner runner : runners) {
      EstimateColumn recording = new EstimateColumn(runner.log, plan.quantity());
      Outcome outcome =
          tuned == null
              ? runner.run(contender, recording)
              : runner.runAsTuned(contender, tuned, recording);
      Runner.lookAheadS(outcome, runner.log.periodS()).ifPresent(lookAheadsS);
      recordings.add(recording);
    }
    return score(contender, recordings, lookAheadsS.build().max());
  }

  private Score score(
      Contender contender, List<EstimateColumn> recordings, OptionalDouble lookAheadS) {
    double emptyShare =
        recordings.stream().mapToInt(r -> r.emptyRows(rows)).average().orElseThrow() / rows.count();
    if (emptyShare > 0.5) {
      throw new BadInputException("it leaves most of the rows empty.");
    }
    List<double[]> estimates = recordings.stream().map(EstimateColumn::held).toList();
    double[] meanWm2 = new double[truthWm2.length];
    Arrays.setAll(
        meanWm2, row -> estimates.stream().mapToDouble(q -> q[row]).sum() / estimates.size());
    double variance =
        estimates.stream()
            .mapToDouble(q -> Math.pow(rows.rms(row -> q[row] - meanWm2[row]), 2))
            .average()
            .orElseThrow();
    return new Score(
        point,
        contender,
        rows.rms(row -> meanWm2[row] - truthWm2[row]),
        Math.sqrt(variance),
        peakWm2,
        lookAheadS,
        emptyShare,
        new Score.Example(recordings.get(0).within(rows), truthWm2));
  }

  /** A method may still be finding the wall's state at the start, and none can see the end. */
  private static RowRange scoredRows(Wall wall, int rows) {
    int delayTicks = (int) Math.round(wall.filter().delayS().orElse(0) / wall.samplePeriodS());
    return new RowRange(rows / 20, rows - Math.max(delayTicks, rows / 10));
  }

  private static SimulatedRun simulate(Load load, Wall wall) {
    String impossible =
        "the flux '%s' takes the wall to %s. Check its sign and that it is in W/m², or shorten it.";
    SimulatedRun run;
    try {
      run = load.simulation().apply(wall).run(load.durationS());
    } catch (DivergedException e) {
      throw new BadInputException(impossible.formatted(load.name(), "no solution"), e);
    }
    for (int face : new int[] {Quantities.T_FRONT, Quantities.T_BACK}) {
      for (double faceC : run.truth(face)) {
        if (!(faceC >= ABSOLUTE_ZERO_C && faceC <= HOTTEST_C)) {
          throw new BadInputException(impossible.formatted(load.name(), plain(faceC, 4) + " °C"));
        }
      }
    }
    return run;
  }
}
