package org.heatflux.calibration.design;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * A wall and its fluxes as one sampled system:
 *
 * <pre>xₖ₊₁ = A xₖ + w,    cov w = Q,    yₖ = H xₖ + unit noise,    outputs = C xₖ</pre>
 *
 * The state is the wall's own, then each unknown face's flux and, with a bend, its slope. It is
 * scaled so that all its parts are of like size, which the Riccati solver's stopping test needs.
 * The outputs are the table's, and then the sensors without their noise.
 *
 * <p>A flux that walks at random does not run straight between two samples. Taken as straight, it
 * has a mode that alternates in sign and that slow samples cannot see, so a step would ring.
 */
final class StateModel {
  /** A random walk's mean over a step strays from the chord's by this share of the step. */
  private static final double WALK_STRAY = 1 / Math.sqrt(12);

  /** A flux that only bends strays too, or a foil's filter would ring for ever. */
  private static final double LEAST_STRAY = 0.01;

  /** A stray counts once it moves the sensors by about this many times their noise. */
  private static final double FELT_NOISES = 2.5;

  private final ModalWall wall;
  private final int modes;
  private final boolean strays;
  private final DMatrixRMaj transition;
  private final DMatrixRMaj process;
  private final DMatrixRMaj readings;
  private final DMatrixRMaj outputs;
  private final double[] units;

  StateModel(ModalWall wall, Prior prior) {
    this(wall, SampledWall.of(wall), prior, prior, true);
  }

  StateModel(ModalWall wall, SampledWall sampled, Prior prior, Prior scale) {
    this(wall, sampled, prior, scale, true);
  }

  /** With the fluxes straight between samples. */
  static StateModel straight(ModalWall wall, Prior prior) {
    return new StateModel(wall, SampledWall.of(wall), prior, prior, false);
  }

  /**
   * Models with the same {@code scale} have the same state, so that their gains can be compared.
   */
  private StateModel(
      ModalWall wall, SampledWall sampled, Prior prior, Prior scale, boolean strays) {
    this.wall = wall;
    this.strays = strays;
    modes = sampled.size;
    int faces = wall.wall().back() == null ? 2 : 1;
    int size = modes;
    for (int face = 0; face < faces; face++) {
      size += scale.bendWm2(face) > 0 ? 2 : 1;
    }
    transition = new DMatrixRMaj(size, size);
    process = new DMatrixRMaj(size, size);
    readings = new DMatrixRMaj(wall.sensors(), size);
    outputs = new DMatrixRMaj(sampled.rows.length, size);
    units = new double[size];
    double largest =
        Arrays.stream(sampled.held[ModalWall.FRONT]).map(Math::abs).max().orElseThrow();
    double modeUnit = (scale.frontStepWm2() + scale.frontBendWm2()) * largest;
    for (int i = 0; i < modes; i++) {
      units[i] = modeUnit;
      System.arraycopy(sampled.transition[i], 0, transition.data, i * size, modes);
      for (int s = 0; s < wall.sensors(); s++) {
        readings.set(s, i, sampled.rows[wall.sensorRow(s)][i] * modeUnit / noiseK(s));
      }
      for (int row = 0; row < sampled.rows.length; row++) {
        outputs.set(row, i, sampled.rows[row][i] * modeUnit);
      }
    }
    for (int face = 0, at = modes; face < faces; face++) {
      at = addFace(sampled, face, prior, scale, at);
    }
  }

  ModalWall wall() {
    return wall;
  }

  DMatrixRMaj transition() {
    return transition;
  }

  DMatrixRMaj process() {
    return process;
  }

  DMatrixRMaj readings() {
    return readings;
  }

  DMatrixRMaj outputs() {
    return outputs;
  }

  /** What one unit of a part of the state is, in the wall's own units or in W/m². */
  double unit(int part) {
    return units[part];
  }

  /** x ← A x in linear time, for a wall of modes: A is diagonal but for the fluxes' columns. */
  void advance(double[] state) {
    int size = state.length;
    double[] a = transition.data;
    for (int i = 0; i < size; i++) {
      double next = a[i * size + i] * state[i];
      for (int j = Math.max(modes, i + 1); j < size; j++) {
        next += a[i * size + j] * state[j];
      }
      state[i] = next;
    }
  }

  /** Writes y − H x, in units of each sensor's noise. */
  void innovate(double[] state, double[] readingsK, double[] innovation) {
    for (int s = 0; s < innovation.length; s++) {
      double expected = 0;
      for (int i = 0; i < modes; i++) {
        expected += readings.data[s * state.length + i] * state[i];
      }
      innovation[s] = readingsK[s] / noiseK(s) - expected;
    }
  }

  /** Adds a face's flux at index {@code at}, and returns the next free index. */
  private int addFace(SampledWall sampled, int face, Prior prior, Prior scale, int at) {
    double unitWm2 = scale.stepWm2(face) + scale.bendWm2(face);
    units[at] = unitWm2;
    DMatrixRMaj step = new DMatrixRMaj(transition.numRows, 1);
    DMatrixRMaj stray = step.createLike();
    for (int i = 0; i < modes; i++) {
      transition.set(i, at, sampled.held[face][i] * unitWm2 / units[i]);
      step.set(i, sampled.rising[face][i] * unitWm2 / units[i]);
      stray.set(i, sampled.bulge[face][i] * unitWm2 / units[i]);
    }
    transition.set(at, at, 1);
    step.set(at, 1);
    double stepShare = prior.stepWm2(face) / unitWm2;
    double bendShare = prior.bendWm2(face) / unitWm2;
    double strayShare = strays ? WALK_STRAY * stepShare + LEAST_STRAY * bendShare : 0;
    strayShare *= felt(stray, strayShare);
    CommonOps_DDRM.multAddTransB(stepShare * stepShare, step, step, process);
    CommonOps_DDRM.multAddTransB(strayShare * strayShare, stray, stray, process);
    for (int row = 0; row < sampled.rows.length; row++) {
      outputs.set(row, at, sampled.direct[row][face] * unitWm2);
    }
    if (scale.bendWm2(face) == 0) {
      return at + 1;
    }
    units[at + 1] = scale.bendWm2(face);
    CommonOps_DDRM.scale(units[at + 1] / unitWm2, step);
    CommonOps_DDRM.insert(step, transition, 0, at + 1);
    transition.set(at + 1, at + 1, 1);
    double bend = prior.bendWm2(face) / units[at + 1];
    process.set(at + 1, at + 1, bend * bend);
    return at + 2;
  }

  /**
   * The share of a stray of this size that counts. One that noise drowns would only blunt a filter.
   */
  private double felt(DMatrixRMaj stray, double size) {
    double noises = size * NormOps_DDRM.normF(CommonOps_DDRM.mult(readings, stray, null));
    return noises / StrictMath.hypot(noises, FELT_NOISES);
  }

  private double noiseK(int sensor) {
    return wall.wall().sensors().get(sensor).noiseK();
  }
}
