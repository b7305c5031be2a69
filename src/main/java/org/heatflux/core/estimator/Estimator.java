package org.heatflux.core.estimator;

import java.util.Arrays;
import org.heatflux.core.internal.state.Ring;
import org.heatflux.core.internal.state.StateWalk;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.core.result.internal.DerivedOutputs;
import org.heatflux.core.table.Coefficients;
import org.heatflux.core.table.FilterTable;

/**
 * Turns readings into fluxes, one sample at a time: screen, mollifier, filter. It is for one
 * thread, allocates nothing after construction, and gives the same bits on every platform.
 */
public final class Estimator {
  /** The error left where properties vary, over the correction made; found on simulated walls. */
  private static final double PATH_DOUBT = 0.4;

  private final FilterTable table;
  private final Channels channels;
  private final Filter filter;
  private final WienerFilterBank[] banks;
  private final WarmUp warmUp;
  private final Ring[] readingsC;
  private final Status[] noFaults;
  private final Estimate estimate;
  private final DerivedOutputs derived;

  /** By node: the front flux's steady gain from the front anchor, in W/m² per kelvin. */
  private final double[][] offsetGains;

  private int ticksToFirst;

  public Estimator(FilterTable table) {
    this.table = table;
    Coefficients shape = table.coefficients();
    channels = new Channels(table);
    filter = new Filter(table);
    banks = new WienerFilterBank[shape.outputs()];
    Arrays.setAll(banks, output -> new WienerFilterBank(table, filter.weightRows(), output));
    warmUp = new WarmUp(table);
    readingsC = new Ring[table.sensorCount()];
    Arrays.setAll(readingsC, s -> new Ring(table.delayTicks() + 1));
    noFaults = new Status[table.sensorCount()];
    Arrays.fill(noFaults, Status.OK);
    estimate = new Estimate(table.quantities());
    derived = new DerivedOutputs(table.surroundings());
    ticksToFirst = table.delayTicks();
    int taps = shape.taps().count();
    int start = shape.start(Quantities.Q_FRONT, shape.nominalLevel()) + shape.frontAnchor() * taps;
    offsetGains = new double[shape.weights().nodes()][1];
    for (int node = 0; node < offsetGains.length; node++) {
      offsetGains[node][0] = Arrays.stream(filter.weightRows()[node], start, start + taps).sum();
    }
  }

  /** As {@link #tick(double[], Status[])}, for readings whose only fault is to be NaN. */
  public boolean tick(double[] temperaturesC) {
    return tick(temperaturesC, noFaults);
  }

  /**
   * Takes one reading from each sensor. Call it once for every sample period, missed ones too.
   *
   * @param faults for each sensor {@link Status#OK}, or why its reading is not to be used
   * @return whether there is an {@link #estimate()}; there is none for the first delay
   */
  public boolean tick(double[] temperaturesC, Status[] faults) {
    if (temperaturesC.length != readingsC.length || faults.length != readingsC.length) {
      throw new IllegalArgumentException("the table is for " + readingsC.length + " sensors");
    }
    for (int s = 0; s < readingsC.length; s++) {
      readingsC[s].push(faults[s] == Status.OK ? temperaturesC[s] : Double.NaN);
    }
    warmUp.advance();
    channels.add(temperaturesC, faults, warmUp);
    if (ticksToFirst > 0) {
      ticksToFirst--;
      return false;
    }
    if (channels.isFaulty()) {
      estimate.clear();
      estimate.setStatus(channels.fault(), channels.faultySensor());
    } else {
      filter.apply(channels.histories());
      warmUp.update(filter, banks);
      fillValues();
      estimate.setStatus(status(), Estimate.NO_SENSOR);
    }
    return true;
  }

  /** The results for the instant one delay before the latest tick. Reused by the next tick. */
  public Estimate estimate() {
    return estimate;
  }

  /** A sensor's raw reading at the instant of {@link #estimate()}; NaN if it had a fault. */
  public double readingC(int sensor) {
    return readingsC[sensor].at(table.delayTicks());
  }

  /** The fault of a sensor's newest reading, given or found; a spike is named when it has ended. */
  public Status newestStatus(int sensor) {
    return channels.verdict(sensor);
  }

  /** The mollifier's present width; 0 while the noise is what the table was designed for. */
  double mollifierWidthS() {
    return channels.mollifierWidthTicks() * table.samplePeriodS();
  }

  /** Passes every field that changes, here and in each part, through a {@link Snapshot}. */
  void keep(StateWalk state) {
    channels.keep(state);
    filter.keep(state);
    warmUp.keep(state);
    for (WienerFilterBank bank : banks) {
      bank.keep(state);
    }
    for (Ring ring : readingsC) {
      ring.keep(state);
    }
    ticksToFirst = state.keep(ticksToFirst);
    for (int i = 0; i < estimate.quantities().count(); i++) {
      estimate.set(i, state.keep(estimate.get(i)));
    }
    estimate.setStatus(state.keep(estimate.status()), state.keep(estimate.sensor()));
  }

  private void fillValues() {
    for (int output = 0; output < banks.length; output++) {
      int pastFaces = output - Coefficients.FACE_OUTPUTS;
      int quantity = pastFaces < 0 ? output : estimate.quantities().qInterface(pastFaces);
      boolean withheld =
          table.frontOnly() && output != Quantities.Q_FRONT && output != Quantities.T_FRONT;
      estimate.set(
          quantity, withheld ? Double.NaN : banks[output].combine(filter, channels.noiseRatio()));
    }
    double fluxWm2 = estimate.get(Quantities.Q_FRONT);
    double conductedWm2 = filter.steady(Quantities.Q_FRONT);
    double gainWm2K = filter.point().blend(offsetGains, 0);
    double unevenWm2 = PATH_DOUBT * filter.pathEffectWm2();
    double variance =
        unevenWm2 * unevenWm2
            + banks[Quantities.Q_FRONT].variance()
            + table.wallError().variance(conductedWm2, fluxWm2 - conductedWm2, gainWm2K)
            + warmUp.variance();
    estimate.set(Quantities.U_FRONT, Math.sqrt(variance));
    derived.fill(estimate);
  }

  private Status status() {
    if (!warmUp.isOver()) {
      return Status.WARMING_UP;
    }
    boolean inRange = table.frontRange().contains(estimate.get(Quantities.T_FRONT));
    for (int s = 0; s < readingsC.length; s++) {
      inRange &= table.sensors().get(s).range().contains(channels.temperatureC(s));
    }
    if (!inRange) {
      return Status.OUT_OF_RANGE;
    }
    return channels.isBridged() ? Status.BRIDGED : Status.OK;
  }
}
