package org.heatflux.calibration.methods.internal.melting;

import static org.heatflux.calibration.solver.NodeModel.FRONT;
import static org.heatflux.core.input.Numbers.plain;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.heatflux.calibration.internal.numerics.Minimum;
import org.heatflux.calibration.methods.internal.gradient.FluxMisfit;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Start;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.series.internal.StatedStart;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Melting;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;

/** Where the {@link MeltingMethod} starts: the wall's first state, and a guess at the fluxes. */
final class MeltingStart {

  /** The guesses run from the largest flux that the log can hold down to 1/2000 of it. */
  private static final int HALVINGS = 12;

  /** A steady start must last for the first of this many parts of the log. */
  private static final int STEADY_PARTS = 20;

  private MeltingStart() {}

  /**
   * A wall forgets a wrong first temperature, but never a wrong amount of melt, so the log must
   * leave no doubt of it.
   */
  static double[] state(InverseProblem problem) {
    PreparedLog readings = problem.readings();
    double[] state = problem.start().state.clone();
    if (StatedStart.of(readings) == StatedStart.EXACT) {
      return state;
    }
    String remedy =
        ", so it does not tell how much of the wall is liquid. Start the log while the wall is at one temperature, and give that as initial_c.";
    if (!problem.start().atRest && !isSteady(problem, state)) {
      throw new BadInputException(
          "the log starts with the wall neither steady nor at initial_c" + remedy);
    }
    for (Layer layer : problem.wall().layers()) {
      Melting melting = layer.melting();
      if (melting != null && StatedStart.agrees(readings, melting.pointC())) {
        throw new BadInputException(
            "the log starts at melting_c = " + plain(melting.pointC()) + remedy);
      }
    }
    return state;
  }

  /**
   * The constant front flux that fits best, to within a factor of √2. From too weak a guess the
   * front would not reach the sensor, and the gradient would not say that it should.
   */
  static double[][] constantFluxesWm2(
      InverseProblem problem, FluxMisfit misfit, Progress progress) {
    NodeModel model = problem.model();
    double[] state = problem.start().state;
    double[][] fluxesWm2 = new double[problem.faces()][problem.readings().rows()];
    for (int face = 0; face < fluxesWm2.length; face++) {
      Arrays.fill(fluxesWm2[face], state[model.to(face)]);
    }
    double steadyWm2 = fluxesWm2[FRONT][0];
    double mostWm2 =
        problem.sensitivity(FRONT).scaleWm2()
            + latentJm2(problem.wall())
                / (problem.readings().rows() * problem.wall().samplePeriodS());
    int[] trials = {0};
    Minimum best =
        Minimum.among(
            changeWm2 -> {
              progress.report("finding a first guess", trials[0]++ / (2.0 * HALVINGS + 1));
              Arrays.fill(fluxesWm2[FRONT], steadyWm2 + changeWm2);
              return misfit.bears(fluxesWm2)
                  ? misfit.before(fluxesWm2[FRONT].length)
                  : Double.POSITIVE_INFINITY;
            },
            DoubleStream.concat(
                DoubleStream.of(0),
                DoubleStream.iterate(mostWm2, size -> size / 2)
                    .limit(HALVINGS)
                    .flatMap(size -> DoubleStream.of(size, -size))));
    Arrays.fill(fluxesWm2[FRONT], steadyWm2 + best.at());
    return fluxesWm2;
  }

  /** Whether the start of the log stays, on average, where a steady wall would. */
  private static boolean isSteady(InverseProblem problem, double[] state) {
    PreparedLog readings = problem.readings();
    int ticks =
        Math.min(
            readings.rows(), Math.max(problem.settlingTicks(), readings.rows() / STEADY_PARTS));
    return IntStream.range(0, readings.sensors())
        .allMatch(
            s ->
                Math.abs(Start.meanC(readings, s, 0, ticks) - state[problem.model().junction(s)])
                    <= StatedStart.SIGMAS * readings.noiseK(s));
  }

  private static double latentJm2(Wall wall) {
    double sumJm2 = 0;
    for (int l = 0; l < wall.layers().size(); l++) {
      Melting melting = wall.layers().get(l).melting();
      sumJm2 += melting == null ? 0 : melting.latentHeatJKg() * wall.geometry().massKgM2(l);
    }
    return sumJm2;
  }
}
