package org.heatflux.calibration.fit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.heatflux.calibration.solver.Boundary;
import org.heatflux.calibration.solver.Spacing;
import org.heatflux.calibration.solver.WallSolver;
import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Wall;

/**
 * Turns misfits into independent errors of unit size. An error in the reference, in a sensor that
 * stands for a face, or in the first temperatures stays in the wall and shifts many later readings
 * together:
 *
 * <pre>x′ = Φ x + Γ w        misfit = H x + sensor noise</pre>
 *
 * <p>where x holds the wall's departures from the replay, and the present errors w at its two
 * faces. The independent errors are a Kalman filter's innovations. Φ and Γ come from the solver, on
 * a coarse mesh at the run's mean temperatures. They follow the trial wall: with a fixed filter, a
 * noisy reference would favour a wall that responds too little.
 */
final class Whitener {
  /** In units of a sensor's noise: as good as unknown, yet far from rounding error. */
  private static final double UNKNOWN = 100;

  /** A junction may trail the wall at the start, by this part of the wall's own uncertainty. */
  private static final double TRAILING = 0.1;

  private final Experiment experiment;
  private final int sensors;
  private final double peakWm2;

  /** The solver's states come first, then the errors at the front and the back. */
  private final int states;

  private final int size;
  private final DMatrixRMaj transition;
  private final double[][] inputs = new double[2][];

  /** The part of the wall's thermal resistance that lies behind each state. */
  private final double[] resistances;

  Whitener(Experiment experiment, Trial trial, Spacing spacing) {
    this.experiment = experiment;
    peakWm2 = experiment.overlap.peakWm2();
    Wall modelled = experiment.modelled(trial.wall());
    sensors = experiment.compared.length;
    WallSolver solver =
        new WallSolver(modelled.withLayers(withConstantProperties(modelled.layers())), spacing, 2);
    solver.startSteady(0, 1, 0);
    double totalM2KW = solver.frontC();
    resistances = Arrays.stream(solver.stateC()).map(r -> r / totalM2KW).toArray();
    states = resistances.length;
    size = states + 2;
    transition = new DMatrixRMaj(size, size);
    Boundary front = experiment.front(trial);
    Boundary back = experiment.back(trial);
    double faceC = experiment.overlap.meanC(experiment.compared[0]);
    double backC = experiment.overlap.meanC(experiment.compared[sensors - 1]);
    double periodS = experiment.overlap.periodS;
    for (int j = 0; j < size + 2; j++) {
      // A unit of one state, or of one face's error at the step's start or at its end.
      double[] unit = new double[size + 2];
      unit[j] = 1;
      solver.start(0, unit);
      solver.advanceTo(
          periodS,
          front.linearised(faceC, t -> unit[states] + (unit[size] - unit[states]) * t / periodS),
          back.linearised(
              backC, t -> unit[states + 1] + (unit[size + 1] - unit[states + 1]) * t / periodS));
      double[] response = Arrays.copyOf(solver.stateC(), size);
      if (j < size) {
        for (int i = 0; i < states; i++) {
          transition.set(i, j, response[i]);
        }
      } else {
        response[j - 2] = 1;
        inputs[j - size] = response;
      }
    }
  }

  Innovations whiten(double[][] misfitK, NuisanceErrors nuisance) {
    DMatrixRMaj state = new DMatrixRMaj(size, 1);
    DMatrixRMaj next = new DMatrixRMaj(size, 1);
    DMatrixRMaj covariance = startCovariance(nuisance);
    DMatrixRMaj half = new DMatrixRMaj(size, size);
    double[][] errors = new double[sensors][experiment.overlap.rows];
    double[] column = new double[size];

    double logDeterminant = 0;
    for (int row = 0; row < experiment.overlap.rows; row++) {
      if (row > 0) {
        CommonOps_DDRM.mult(transition, state, next);
        state.setTo(next);
        CommonOps_DDRM.mult(transition, covariance, half);
        CommonOps_DDRM.transpose(half);
        CommonOps_DDRM.mult(transition, half, covariance);
        addOuter(covariance, inputs[0], square(frontError(row, nuisance)));
        addOuter(covariance, inputs[1], square(errorK(experiment.rear, row)));
      }
      for (int s = 0; s < sensors; s++) {
        int junction = states - sensors + s;
        double innovationK = misfitK[s][row] - state.data[junction];
        double varianceK2 = covariance.get(junction, junction) + square(noiseK(s));
        errors[s][row] = innovationK / Math.sqrt(varianceK2);
        if (!Double.isNaN(misfitK[s][row])) {
          logDeterminant += Math.log(varianceK2);
          System.arraycopy(covariance.data, junction * size, column, 0, size);
          for (int i = 0; i < size; i++) {
            state.data[i] += column[i] * innovationK / varianceK2;
          }
          addOuter(covariance, column, -1 / varianceK2);
        }
      }
    }
    return new Innovations(errors, misfitK, logDeterminant);
  }

  /** An unknown level, and a profile that walks at random through the thermal resistance. */
  private DMatrixRMaj startCovariance(NuisanceErrors nuisance) {
    double levelK = nuisance.start() == Experiment.Start.STATED ? 0 : UNKNOWN * noiseK(0);
    DMatrixRMaj covariance = new DMatrixRMaj(size, size);
    for (int i = 0; i < states; i++) {
      for (int j = 0; j < states; j++) {
        double shared = 1 - Math.abs(resistances[i] - resistances[j]) / 2;
        shared += i == j && i >= states - sensors ? square(TRAILING) : 0;
        covariance.set(i, j, square(levelK) + square(nuisance.startK()) * shared);
      }
    }
    covariance.set(
        states,
        states,
        square(experiment.lead < 0 ? nuisance.referenceWm2() : errorK(experiment.lead, 0)));
    covariance.set(states + 1, states + 1, square(errorK(experiment.rear, 0)));
    return covariance;
  }

  /** In W/m² of the reference, or in kelvin of the lead sensor. */
  private double frontError(int row, NuisanceErrors nuisance) {
    if (experiment.lead >= 0) {
      return errorK(experiment.lead, row);
    }
    return Double.isNaN(experiment.overlap.sampledWm2[row]) ? peakWm2 : nuisance.referenceWm2();
  }

  /** Of a sensor that stands for a face; 0 if there is none. */
  private double errorK(int sensor, int row) {
    Overlap overlap = experiment.overlap;
    return sensor < 0
        ? 0
        : overlap.noisesK[sensor] * (Double.isNaN(overlap.readingsC[sensor][row]) ? UNKNOWN : 1);
  }

  private double noiseK(int compared) {
    return experiment.overlap.noisesK[experiment.compared[compared]];
  }

  private List<Layer> withConstantProperties(List<Layer> layers) {
    return IntStream.range(0, layers.size())
        .mapToObj(
            l ->
                layers
                    .get(l)
                    .withConstantPropertiesAt(experiment.typicalC(experiment.firstLayer + l)))
        .toList();
  }

  private void addOuter(DMatrixRMaj matrix, double[] vector, double weight) {
    for (int i = 0; i < size; i++) {
      double factor = weight * vector[i];
      for (int j = 0; j < size; j++) {
        matrix.data[i * size + j] += factor * vector[j];
      }
    }
  }

  private static double square(double value) {
    return value * value;
  }
}
