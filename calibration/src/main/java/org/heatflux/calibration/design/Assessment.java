package org.heatflux.calibration.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.calibration.series.internal.PreparedLog;
import org.heatflux.calibration.solver.Fineness;
import org.heatflux.calibration.solver.Simulation;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.table.Taps;

/** How a wall's filter performs, at the temperature that it was tuned at. */
public final class Assessment {
  /**
   * One filter's figures for the front flux.
   *
   * @param noiseWm2 the standard deviation that the sensors' noise gives it
   * @param responseTimeS from 10 to 90 % of a step
   * @param timeTo63S from a step until a reading that shows 63 % of it is out, the delay included
   */
  public record Response(double noiseWm2, double responseTimeS, double timeTo63S) {}

  /** A filter whose taps leave out more than this share of its weights earns a note. */
  private static final double NOTABLE_FORGETTING = 0.01;

  /** 1 − 1/e: where a first-order sensor is after one time constant, as datasheets quote it. */
  private static final double ONE_TIME_CONSTANT = 0.632;

  /** The simulated pulse is slow beside the filter, and short enough to be drawn at once. */
  private static final int TRIAL_DELAYS = 60;

  private static final int MAX_TRIAL_ROWS = 3000;

  private final Tuning tuning;
  private final double fullScaleWm2;
  private final Weights weights;
  private final StepResponse step;
  private final Budget budget;

  Assessment(Tuning tuning, double fullScaleWm2) {
    this.tuning = tuning;
    this.fullScaleWm2 = fullScaleWm2;
    weights = tuning.weights(tuning.levels().nominal());
    step = new StepResponse(weights);
    double timeScaleS = Tuner.roundUp(Math.max(periodS(), step.riseTimeS()));
    budget = new Budget(tuning, tuning.levels().nominalPrior(), timeScaleS, fullScaleWm2);
  }

  /** How the filter was chosen, to follow the word "tuned". */
  public String basis() {
    return tuning.basis();
  }

  /** What was assumed or overruled, in whole sentences. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(tuning.notes());
    if (weights.forgottenShare() > NOTABLE_FORGETTING) {
      notes.add(
          "This wall remembers heat for longer than a table can at this sample period, so the flux may be several per cent off after %s s. Lengthen sample_period_s, or add a sensor behind the first and remove [back]."
              .formatted(Numbers.plain(weights.taps().spanTicks() * periodS(), 2)));
    }
    WallTolerances tolerances = WallTolerances.of(tuning.modes().wall());
    if (!tolerances.assumedAtFront().isEmpty()) {
      notes.add(
          "Assumed these tolerances for the front's surroundings: %s. State yours in [tolerance]."
              .formatted(
                  tolerances.assumedAtFront().stream()
                      .map(s -> s.words() + " " + tolerances.sizeText(s))
                      .collect(Collectors.joining(", "))));
    }
    return notes;
  }

  /** The front sensor's temperature, for which these figures hold. */
  public double temperatureC() {
    return tuning.temperatureC();
  }

  public double delayS() {
    return tuning.delayTicks() * periodS();
  }

  public double fullScaleWm2() {
    return fullScaleWm2;
  }

  /** Whether the estimator moves between {@link #sharpest()} and {@link #quietest()}. */
  public boolean isAdaptive() {
    return tuning.levels().adaptive();
  }

  public Response nominal() {
    return responseOf(weights, step);
  }

  /** What a large step gets. */
  public Response sharpest() {
    return responseAt(0);
  }

  /** What a long plateau gets. */
  public Response quietest() {
    return responseAt(tuning.levels().priors().size() - 1);
  }

  public Budget budget() {
    return budget;
  }

  /** The nominal filter's estimate of a unit step, against seconds from the step. */
  public Curve stepResponse() {
    return step.curve();
  }

  /**
   * The nominal weight of each of a sensor's readings in the front flux, in W/m² per kelvin,
   * against the reading's time in seconds after the instant estimated.
   */
  public Curve weights(int sensor) {
    Taps taps = weights.taps();
    int[] oldestFirst =
        IntStream.iterate(weights.tapsNeeded() - 1, t -> t >= 0, t -> t - 1).toArray();
    return new Curve(
        Arrays.stream(oldestFirst)
            .mapToDouble(t -> delayS() - taps.centreTicks(t) * periodS())
            .toArray(),
        Arrays.stream(oldestFirst)
            .mapToDouble(t -> weights.get(Quantities.Q_FRONT, sensor, t) / taps.widthTicks(t))
            .toArray());
  }

  /**
   * The flux noise, in W/m², against the delay in seconds, at the nominal response time. Delays at
   * which no filter is that quick are left out.
   */
  public Curve noiseAgainstDelay() {
    return DelayTrade.curve(tuning, step.riseTimeS());
  }

  /** Of the log that was tuned on; without one, of a simulated full-scale pulse. */
  public LCurve lCurve() {
    TuningLog log = tuning.log();
    return new LCurve(
        tuning.modes(), log == null ? simulatedPulse() : log, tuning.levels().nominalPrior());
  }

  private TuningLog simulatedPulse() {
    Wall wall = tuning.modes().wall();
    int rows = Math.min(MAX_TRIAL_ROWS, TRIAL_DELAYS * Math.max(2, tuning.delayTicks()));
    double durationS = rows * periodS();
    return new TuningLog(
        wall,
        PreparedLog.of(
            wall,
            Simulation.of(wall)
                .fineness(Fineness.STANDARD)
                .startUniform(temperatureC())
                .frontFlux(t -> fullScaleWm2 * Math.max(0, 1 - Math.abs(4 * t / durationS - 2)))
                .run(durationS)
                .log(1)));
  }

  private Response responseAt(int level) {
    if (!isAdaptive()) {
      return nominal();
    }
    Weights other = tuning.weights(level);
    return responseOf(other, new StepResponse(other));
  }

  private Response responseOf(Weights filter, StepResponse response) {
    return new Response(
        filter.noise(Quantities.Q_FRONT),
        response.riseTimeS(),
        response.timeToS(ONE_TIME_CONSTANT) + delayS());
  }

  private double periodS() {
    return tuning.modes().wall().samplePeriodS();
  }
}
