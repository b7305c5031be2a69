package org.heatflux.calibration.design;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.heatflux.calibration.internal.numerics.Roots;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.FilterWishes;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.result.Quantities;
import org.jspecify.annotations.Nullable;

/** Chooses the delay and the filters, from a log or from what the wall file asks for. */
final class Tuner {
  /** The design's time and the board's memory both grow with the delay. */
  private static final int MAX_DELAY_TICKS = 5000;

  /** Even a sensor on the face needs a few later readings to average its noise over. */
  private static final int MIN_DEFAULT_DELAY_TICKS = 5;

  /** A default delay allows this many of the sensor's time constants: 86 % of a step. */
  private static final double LAGS_PER_DELAY = 2;

  /** A delay that is a whole number of periods must not lose one to rounding. */
  private static final double ROUNDING_TICKS = 1e-6;

  /** A flux is judged by what it does in this many delays, long after the filter has settled. */
  private static final double HORIZON_DELAYS = 20;

  /** With no stated full scale, it is the flux that heats the face this much by the horizon. */
  private static final double FULL_SCALE_RISE_K = 50;

  /** That flux must also part the outermost sensors by at least this many times their noise. */
  private static final double FULL_SCALE_NOISES = 20;

  /** The flux is taken to wander over its full scale in this many delays. */
  private static final double DELAYS_PER_FULL_SCALE = 100;

  /**
   * A wish is sought between these powers of ten of the full scale's prior. Below, the filter
   * hardly answers; above, it passes mostly noise.
   */
  private static final double QUIETEST_DECADES = -4.5;

  private static final double SHARPEST_DECADES = 2.25;

  /** Half a per cent of the prior, and less than that of a noise or a response time. */
  private static final double TOLERANCE_DECADES = 0.002;

  /**
   * Where the conductivity is steep, so is the doubt in when heat arrives. Detail quicker than this
   * share of the diffusion time is then mostly error.
   */
  private static final double STEEP_RISE_SHARE = 0.1;

  /** The least value that a refusal names is raised by this, so that rounding keeps it in reach. */
  private static final double ROUNDING_MARGIN = 1.05;

  private final Wall wall;
  private final FilterWishes wishes;
  private final @Nullable TuningLog log;
  private final BiFunction<String, String, BadInputException> filterProblem;
  private final List<String> notes = new ArrayList<>();
  private final SteadyWall state;
  private final ModalWall modes;
  private final int delayTicks;
  private final double fullScaleWm2;

  /** The back flux that disturbs its face as much as a unit front flux does. */
  private final double backPerFront;

  /** {@code filterProblem} makes a complaint from a key of [filter] and a message. */
  Tuner(
      Wall stated,
      @Nullable TuningLog log,
      BiFunction<String, String, BadInputException> filterProblem) {
    this.log = log;
    this.filterProblem = filterProblem;
    wall = log == null ? stated : log.wall();
    wishes = wall.filter();
    state =
        log == null
            ? SteadyWall.uniform(wall, new TemperatureSpan(wall).typicalC())
            : log.typicalState();
    modes = new ModalWall(state);
    delayTicks = chooseDelayTicks();
    double horizonS = HORIZON_DELAYS * Math.max(1, delayTicks) * wall.samplePeriodS();
    double frontK = modes.stepResponse(Quantities.T_FRONT, ModalWall.FRONT, horizonS);
    backPerFront = -frontK / modes.stepResponse(Quantities.T_BACK, ModalWall.BACK, horizonS);
    fullScaleWm2 =
        wishes
            .fullScaleWm2()
            .orElse(roundUp(Math.max(FULL_SCALE_RISE_K / frontK, leastFullScaleWm2())));
    if (log != null) {
      noteNoise(stated, log);
    }
  }

  /** The next of 1, 2, 5, 10, 20 ... */
  static double roundUp(double value) {
    double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(value)));
    return decade * (value <= decade ? 1 : value <= 2 * decade ? 2 : value <= 5 * decade ? 5 : 10);
  }

  Tuning tune(TuningRule rule, Progress progress) {
    if (wishes.weight().isPresent()) {
      double weight = wishes.weight().getAsDouble();
      double noiseK = wall.sensors().get(SteadyWall.frontAnchor(wall)).noiseK();
      return chosen(
          Levels.fixed(firstOrder(noiseK / Math.sqrt(weight))),
          "to the fixed weight " + plain(weight, 4));
    }
    if (log != null) {
      return onLog(log, rule, progress);
    }
    if (wishes.fluxNoiseWm2().isPresent()) {
      double wantedWm2 = wishes.fluxNoiseWm2().getAsDouble();
      return chosen(
          meet("flux_noise_w_m2", wantedWm2, "W/m²", w -> w.noise(Quantities.Q_FRONT)),
          "to a flux noise of " + plain(wantedWm2) + " W/m²");
    }
    if (wishes.responseTimeS().isPresent()) {
      double wantedS = wishes.responseTimeS().getAsDouble();
      return chosen(
          meet("response_time_s", wantedS, "s", w -> new StepResponse(w).riseTimeS()),
          "to a response time of " + plain(wantedS) + " s");
    }
    if (wishes.fullScaleWm2().isEmpty()) {
      notes.add(
          "Assumed a full scale of %s W/m². Set full_scale_w_m2 in [filter], or tune on a log."
              .formatted(plain(fullScaleWm2)));
    }
    return chosen(ladder(forFullScale()), "for a full scale of " + plain(fullScaleWm2) + " W/m²");
  }

  private Tuning onLog(TuningLog data, TuningRule rule, Progress progress) {
    if (wishes.fluxNoiseWm2().isPresent() || wishes.responseTimeS().isPresent()) {
      notes.add("The log chose the filter, in place of flux_noise_w_m2 or response_time_s.");
    }
    Prior likely = LikelihoodRule.tune(modes, data, forFullScale(), progress);
    Levels levels = ladder(likely);
    if (rule != TuningRule.LIKELIHOOD) {
      LCurve curve = new LCurve(modes, data, levels.nominalPrior());
      boolean corner = rule == TuningRule.L_CURVE;
      LCurve.Point point = corner ? curve.corner() : curve.withinNoise();
      return chosen(
          Levels.fixed(curve.priorAt(point)),
          "on the log, %s: weight %s"
              .formatted(
                  corner ? "at the L-curve's corner" : "by discrepancy", plain(point.weight(), 3)));
    }
    if (wishes.fullScaleWm2().isPresent()) {
      // A quiet log must not leave the table blind to the flux that the wall file expects.
      levels = ladder(Levels.reaching(likely, forFullScale()));
    }
    if (data.repeatShare() > 0) {
      // The estimator picks a level on the premise of white noise, which repeated readings break.
      levels = Levels.fixed(levels.nominalPrior());
    }
    return chosen(levels, "on the log, by likelihood");
  }

  /** The levels about a prior, made calmer if they would be quicker than the wall can bear out. */
  private Levels ladder(Prior prior) {
    Levels levels = Levels.adaptive(prior, delayTicks, backPerFront);
    double leastS = Math.min(STEEP_RISE_SHARE * diffusionS(), delayTicks * wall.samplePeriodS());
    boolean tooQuick =
        new Nonlinearity(wall, fullScaleWm2).isSteep()
            && leastS > 2 * wall.samplePeriodS()
            && new StepResponse(new Smoother(modes, levels.nominalPrior()).weights(delayTicks))
                    .riseTimeS()
                < leastS;
    return tooQuick ? ladder(prior.scaled(Math.sqrt(0.5))) : levels;
  }

  /** From the face to the front sensor. */
  private double diffusionS() {
    return wall.geometry()
        .diffusionTimeS(
            0,
            wall.sensors().get(SteadyWall.frontAnchor(wall)).depthM(),
            l -> wall.layers().get(l).diffusivityM2S(state.temperatureC(l, 0)));
  }

  /** Finds the one first-order filter at which a monotonic measure has the wanted value. */
  private Levels meet(String key, double wanted, String unit, ToDoubleFunction<Weights> measure) {
    DoubleUnaryOperator at =
        d -> measure.applyAsDouble(new Smoother(modes, shifted(d)).weights(delayTicks));
    double atQuiet = at.applyAsDouble(QUIETEST_DECADES);
    double atSharp = at.applyAsDouble(SHARPEST_DECADES);
    if (wanted < Math.min(atQuiet, atSharp)) {
      throw filterProblem.apply(
          key,
          ("%s = %s is out of this wall's reach: the least is about %s %s. Raise it, or put the"
                  + " front sensor nearer the face, sample faster or lengthen delay_s.")
              .formatted(
                  key,
                  plain(wanted),
                  plain(Math.min(atQuiet, atSharp) * ROUNDING_MARGIN, 2),
                  unit));
    }
    if (wanted > Math.max(atQuiet, atSharp)) {
      notes.add(
          "No useful filter reaches " + key + " = " + plain(wanted) + "; this one does better.");
    }
    double decades =
        Roots.notAboveZero(
                d -> StrictMath.log(at.applyAsDouble(d) / wanted),
                QUIETEST_DECADES,
                SHARPEST_DECADES,
                TOLERANCE_DECADES)
            .orElse(atSharp > atQuiet ? SHARPEST_DECADES : QUIETEST_DECADES);
    return Levels.fixed(shifted(decades));
  }

  private Prior shifted(double decades) {
    return forFullScale().scaled(StrictMath.pow(10, decades));
  }

  private Prior forFullScale() {
    return firstOrder(fullScaleWm2 / Math.sqrt(DELAYS_PER_FULL_SCALE * Math.max(1, delayTicks)));
  }

  private Prior firstOrder(double frontStepWm2) {
    return new Prior(frontStepWm2, 0, frontStepWm2 * backPerFront);
  }

  private Tuning chosen(Levels levels, String basis) {
    double temperatureC = state.sensorC(SteadyWall.frontAnchor(wall));
    return new Tuning(
        modes, temperatureC, delayTicks, fullScaleWm2, levels, log, basis, List.copyOf(notes));
  }

  /** With the back unknown, a steady flux shows only as a difference between the anchors. */
  private double leastFullScaleWm2() {
    int front = SteadyWall.frontAnchor(wall);
    double resistanceM2KW =
        modes.throughFlux(modes.sensorRow(front))
            - modes.throughFlux(modes.sensorRow(SteadyWall.backAnchor(wall)));
    return wall.back() == null
        ? FULL_SCALE_NOISES * wall.sensors().get(front).noiseK() / resistanceM2KW
        : 0;
  }

  private int chooseDelayTicks() {
    double periodS = wall.samplePeriodS();
    if (wishes.delayS().isPresent()) {
      double delayS = wishes.delayS().getAsDouble();
      double ticks = Math.floor(delayS / periodS + ROUNDING_TICKS);
      if (ticks > MAX_DELAY_TICKS) {
        throw filterProblem.apply(
            "delay_s",
            "delay_s = %s is more than the limit of %s samples. Shorten it, or lengthen sample_period_s."
                .formatted(plain(delayS), MAX_DELAY_TICKS));
      }
      return (int) ticks;
    }
    Sensor front = wall.sensors().get(SteadyWall.frontAnchor(wall));
    double neededS = diffusionS() + LAGS_PER_DELAY * front.lagS();
    neededS = Math.max(neededS, wishes.responseTimeS().orElse(0));
    int ticks =
        (int)
            Math.min(
                MAX_DELAY_TICKS, Math.max(MIN_DEFAULT_DELAY_TICKS, Math.ceil(neededS / periodS)));
    notes.add(
        "Assumed a delay of %s s, enough for heat to reach the front sensor. Set delay_s in [filter]."
            .formatted(plain(ticks * periodS)));
    return ticks;
  }

  private void noteNoise(Wall stated, TuningLog data) {
    if (data.repeatShare() > 0) {
      notes.add(
          "%s %% of the readings repeat the one before: the converter is slower than the logger."
              .formatted(plain(100 * data.repeatShare(), 2)));
    }
    notes.addAll(data.prepared().notes(stated));
  }
}
