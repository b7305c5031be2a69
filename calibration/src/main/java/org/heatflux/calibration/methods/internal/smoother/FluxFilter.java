package org.heatflux.calibration.methods.internal.smoother;

import static org.heatflux.calibration.solver.NodeModel.BACK;
import static org.heatflux.calibration.solver.NodeModel.FRONT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.heatflux.calibration.methods.internal.problem.InverseProblem;
import org.heatflux.calibration.methods.internal.problem.Start;
import org.heatflux.calibration.solver.NodeModel;
import org.heatflux.calibration.solver.Tangent;
import org.heatflux.calibration.solver.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An extended Kalman filter whose state is the wall's, its fluxes included, and then the front
 * flux's differences and any {@link SensorBias}. F moves the fluxes on by their {@link Roughness},
 * and f is the wall's step:
 *
 * <pre>x⁻ = f(F x)        P⁻ = Φ (F P Fᵀ + Q) Φᵀ        x = x⁻ + K e</pre>
 *
 * <p>Readings are taken one by one, so any may be missing. Later readings improve a row by Bryson
 * and Frazier's backward recursion, which inverts nothing:
 *
 * <pre>λ⁻ = λ + Hᵀ (e/S − Kᵀ λ)        λ_before = Fᵀ Φᵀ λ⁻        x̂ = x + P λ</pre>
 */
public final class FluxFilter {
  /** What one row's readings did, by sensor: K, or null where there was none, and e/S. */
  public static final class Correction {
    private final double[] @Nullable [] gains;
    private final double[] pulls;
    private final double[] variancesK2;

    private Correction(double[] @Nullable [] gains, double[] pulls, double[] variancesK2) {
      this.gains = gains;
      this.pulls = pulls;
      this.variancesK2 = variancesK2;
    }

    /** Whether the filter kept its gains, and so its covariance, from the other's row. */
    boolean hasGainsOf(Correction other) {
      return gains == other.gains;
    }

    /** Had every reading been just what was predicted. */
    Correction withoutSurprise() {
      return new Correction(gains, new double[pulls.length], variancesK2);
    }

    /** Had one reading alone been off, by √S. */
    Correction withUsualSurprise(int sensor) {
      Correction surprised = withoutSurprise();
      surprised.pulls[sensor] = 1 / Math.sqrt(variancesK2[sensor]);
      return surprised;
    }
  }

  /**
   * At the first row, each of the flux's differences is in doubt by this many times the next higher
   * one, so that a log may start on a slope.
   */
  static final double FIRST_DIFFERENCE_TICKS = 30;

  /** A linear wall's gains are kept once they move by less than this share in a sample. */
  private static final double SETTLED = 1e-7;

  /** Hasty gains are kept once they move by less than this in the settling time. */
  private static final double NEARLY_SETTLED = 0.02;

  /** They are taken up again after this many rows, or when the face has moved by this much. */
  private static final int HELD_ROWS = 16;

  private static final double HELD_K = 10;

  /**
   * A step is linearised again if its readings move the face by more. Reactions quicken by about
   * half in this many kelvins.
   */
  private static final double LINEAR_K = 25;

  /** The most that one try moves the face, so that a sudden flux cannot overshoot into nonsense. */
  private static final double STRIDE_K = 700;

  /** Bounds the cost of a step whose tries swing to and fro. */
  private static final int MOST_TRIES = 10;

  private final NodeModel model;

  /** Where the front flux is in the state, and then each of its differences. */
  private final int[] chain;

  private final SensorBias bias;

  /** How much of the flux carries over to the next sample: none under order 0, and else all. */
  private final double keep;

  /** Each face's change over a sample, and then each face's jump at the start of it. */
  private final List<double[]> draws = new ArrayList<>();

  private final double[] state;
  private final double[] work;
  private final double[] point;
  private final Covariance covariance;

  /** Room for P before a step, if the wall is so far from linear that steps may be repeated. */
  private final @Nullable Covariance before;

  private final double[] variancesK2;
  private double[] @Nullable [] lastGains;
  private boolean settled;
  private final boolean hasty;

  /** The gains have settled when they move by less than this share in a sample. */
  private final double settledShare;

  /** Where they were last worked out. */
  private int gainsRow;

  private double gainsC;
  private double deviance;
  private final IntToDoubleFunction envelope;

  /** Whether the draws are the same size in every row, without which the gains never settle. */
  private final boolean even;

  public FluxFilter(InverseProblem problem, Roughness roughness) {
    this(problem, roughness, false);
  }

  /**
   * If {@code hasty}, it keeps gains that have nearly settled for some rows, and is several times
   * quicker. Its corrections are then about 1 % off, which serves for a trial.
   */
  public FluxFilter(InverseProblem problem, Roughness roughness, boolean hasty) {
    model = problem.model();
    this.hasty = hasty;
    settledShare =
        hasty ? NEARLY_SETTLED / problem.settlingTicks() : model.isLinear() ? SETTLED : 0;
    Start start = problem.start();
    even = roughness.envelope().isEmpty();
    envelope = row -> even ? 1 : roughness.envelope().get(row);
    chain = new int[Math.max(1, roughness.order())];
    Arrays.setAll(chain, i -> i == 0 ? model.to(FRONT) : model.size() + i - 1);
    bias = new SensorBias(model, model.size() + chain.length - 1);
    keep = roughness.order() == 0 ? 0 : 1;
    state = Arrays.copyOf(start.state, size());
    work = new double[size()];
    point = new double[size()];
    before = model.wall().ablation().isPresent() ? Covariance.of(model, size()) : null;
    variancesK2 = new double[model.wall().sensors().size()];
    lastGains = new double[variancesK2.length][];
    covariance = Covariance.of(model, size());
    start.doubts.forEach(covariance::add);
    if (roughness.order() == 0) {
      // The first row's flux is penalised like any other; left free, it would soak up noise.
      covariance.clear(model.to(FRONT));
      covariance.add(draw(roughness.sizeWm2(), chain));
    }
    for (int i = 1; i < chain.length; i++) {
      double growth = Math.pow(FIRST_DIFFERENCE_TICKS, chain.length - i);
      covariance.add(draw(growth * roughness.sizeWm2(), chain[i]));
    }
    draws.add(draw(roughness.sizeWm2(), chain));
    draws.add(draw(roughness.backStepWm2(), model.to(BACK)));
    for (int face = 0; face < problem.faces() && before == null; face++) {
      double jumpWm2 = problem.sensitivity(face).jumpWm2(roughness.swingWm2(face));
      draws.add(draw(jumpWm2, model.from(face)));
    }
  }

  public int size() {
    return model.size() + chain.length - 1 + bias.count();
  }

  /** Not to be changed. */
  public double[] state() {
    return state;
  }

  public SensorBias bias() {
    return bias;
  }

  public Covariance covariance() {
    return covariance;
  }

  /** −2 ln of the likelihood of the readings so far, but for a constant. */
  public double deviance() {
    return deviance;
  }

  /** Takes in the first row, which no step leads to. */
  public Correction begin(double[] readingsC) {
    bias.wander(readingsC, covariance);
    return correct(readingsC);
  }

  /**
   * Steps to a row and takes in its readings.
   *
   * @param about the state, after F, at which to linearise the step; null for the filter's own
   */
  public Correction advance(
      int row, double[] readingsC, double @Nullable [] about, Tangent tangent) {
    shift(state);
    for (double readingC : readingsC) {
      settled &= !Double.isNaN(readingC);
    }
    if (hasty) {
      double faceC = model.faceC(FRONT, state);
      settled &= row - gainsRow < HELD_ROWS && Math.abs(faceC - gainsC) < HELD_K;
      gainsRow = settled ? gainsRow : row;
      gainsC = settled ? gainsC : faceC;
    }
    if (!settled) {
      covariance.transform(this::shift);
      for (int i = 0; i < draws.size(); i++) {
        covariance.add(draws.get(i), variance(i, row));
      }
      bias.wander(readingsC, covariance);
    }
    System.arraycopy(about == null ? state : about, 0, point, 0, point.length);
    if (about == null && before != null) {
      return iterate(row, readingsC, tangent, before);
    }
    if (about == null) {
      model.step(row, state, tangent);
    } else {
      stepAboutPoint(row, tangent);
    }
    if (!settled) {
      covariance.advance(tangent);
    }
    return read(readingsC);
  }

  /** The state at which the latest step was linearised. Not to be changed. */
  double[] point() {
    return point;
  }

  /** Gauss–Newton on one step: it is linearised again about the start that its readings imply. */
  private Correction iterate(int row, double[] readingsC, Tangent tangent, Covariance doubt) {
    double[] prior = state.clone();
    double priorDeviance = deviance;
    doubt.copyFrom(covariance);
    for (int tries = 1; ; tries++) {
      stepAboutPoint(row, tangent);
      covariance.advance(tangent);
      Correction correction = read(readingsC);
      double movedK = Math.abs(model.faceC(FRONT, state) - model.faceC(FRONT, work));
      if (movedK < LINEAR_K || tries == MOST_TRIES) {
        return correction;
      }
      double[] adjoint = new double[size()];
      retrace(correction, tangent, adjoint);
      double[] likeliest = prior.clone();
      doubt.addProduct(adjoint, likeliest);
      double share = Math.min(1, STRIDE_K / movedK);
      Arrays.setAll(point, i -> point[i] + share * (likeliest[i] - point[i]));
      System.arraycopy(prior, 0, state, 0, state.length);
      covariance.copyFrom(doubt);
      deviance = priorDeviance;
    }
  }

  /** x ← f(point) + Φ (x − point), with f(point) left in {@link #work}. */
  private void stepAboutPoint(int row, Tangent tangent) {
    System.arraycopy(point, 0, work, 0, work.length);
    model.step(row, work, tangent);
    Vectors.add(-1, point, state);
    tangent.apply(state);
    Vectors.add(1, work, state);
  }

  /** x ← F x. */
  void shift(double[] x) {
    bias.add(-1, x);
    x[model.from(FRONT)] = x[model.to(FRONT)];
    x[model.to(FRONT)] *= keep;
    for (int i = chain.length - 1; i > 0; i--) {
      x[chain[i - 1]] += x[chain[i]];
    }
    x[model.from(BACK)] = x[model.to(BACK)];
  }

  /** λ ← Φᵀ λ⁻: back through a row's readings and the step that led to it. */
  public void retrace(Correction correction, Tangent tangent, double[] adjoint) {
    for (int s = variancesK2.length - 1; s >= 0; s--) {
      double[] gain = correction.gains[s];
      if (gain != null) {
        adjoint[model.junction(s)] += correction.pulls[s] - Vectors.dot(gain, adjoint);
      }
    }
    bias.addTransposed(1, adjoint);
    tangent.applyTransposed(adjoint);
  }

  /** λ ← Fᵀ λ. */
  public void unshift(double[] adjoint) {
    bias.addTransposed(-1, adjoint);
    for (int i = 1; i < chain.length; i++) {
      adjoint[chain[i]] += adjoint[chain[i - 1]];
    }
    adjoint[model.to(FRONT)] = keep * adjoint[model.to(FRONT)] + adjoint[model.from(FRONT)];
    adjoint[model.to(BACK)] += adjoint[model.from(BACK)];
    adjoint[model.from(FRONT)] = 0;
    adjoint[model.from(BACK)] = 0;
  }

  /** The likeliest value of each random draw in a step, from λ after {@link #retrace}. */
  double[] likeliestDraws(int row, double[] adjoint) {
    double[] values = new double[draws.size()];
    Arrays.setAll(values, i -> variance(i, row) * Vectors.dot(draws.get(i), adjoint));
    return values;
  }

  void addDraws(double[] values, double[] x) {
    for (int i = 0; i < values.length; i++) {
      Vectors.add(values[i], draws.get(i), x);
    }
  }

  /** After a step: the junctions get their biases back, and then the readings are taken in. */
  private Correction read(double[] readingsC) {
    if (bias.count() > 0) {
      bias.add(1, state);
      covariance.transform(x -> bias.add(1, x));
    }
    return correct(readingsC);
  }

  private Correction correct(double[] readingsC) {
    double[] @Nullable [] gains = settled ? lastGains : new double[readingsC.length][];
    double[] pulls = new double[readingsC.length];
    boolean same = settledShare > 0 && even;
    for (int s = 0; s < readingsC.length; s++) {
      if (Double.isNaN(readingsC[s])) {
        same = false;
        continue;
      }
      if (!settled) {
        gains[s] = new double[size()];
        double noiseK = model.wall().sensors().get(s).noiseK();
        variancesK2[s] = covariance.observe(model.junction(s), noiseK, gains[s]);
        same = same && isSame(gains[s], lastGains[s]);
      }
      double innovationK = readingsC[s] - state[model.junction(s)];
      Vectors.add(innovationK, gains[s], state);
      pulls[s] = innovationK / variancesK2[s];
      deviance += innovationK * pulls[s] + Math.log(variancesK2[s]);
    }
    settled = same;
    lastGains = gains;
    return new Correction(gains, pulls, variancesK2.clone());
  }

  /** The wall's gains are compared as a sum, since those far from a sensor pass through zero. */
  private boolean isSame(double[] gain, double @Nullable [] last) {
    if (last == null) {
      return false;
    }
    double change = 0;
    double total = 0;
    for (int i = 0; i < gain.length; i++) {
      change += Math.abs(gain[i] - last[i]);
      total += Math.abs(gain[i]);
    }
    int flux = model.to(FRONT);
    return change <= settledShare * total
        && Math.abs(gain[flux] - last[flux]) <= settledShare * Math.abs(gain[flux]);
  }

  private double variance(int draw, int row) {
    return draw % 2 == FRONT ? envelope.applyAsDouble(row) : 1;
  }

  private double[] draw(double sizeWm2, int... indices) {
    double[] draw = new double[size()];
    for (int index : indices) {
      draw[index] = sizeWm2;
    }
    return draw;
  }
}
