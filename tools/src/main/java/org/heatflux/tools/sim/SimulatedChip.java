package org.heatflux.tools.sim;

import org.heatflux.board.sampling.Clock;
import org.heatflux.core.thermocouple.Thermocouple;

/**
 * What the models of the converters share: a thermocouple on their terminals, and ways to fail. A
 * result is of the middle of its conversion, and appears only at its end. A probe whose temperature
 * is NaN is open. Thread-safe.
 */
public abstract class SimulatedChip {
  final Clock clock;
  Failure failure = Failure.NONE;
  boolean slowest;
  Thermocouple fitted = Thermocouple.K;
  double terminalsC = 25;

  SimulatedChip(Clock clock) {
    this.clock = clock;
  }

  /** From now on takes the datasheet's longest times instead of its typical ones. */
  public synchronized void beSlowest() {
    slowest = true;
  }

  public synchronized void fail(Failure newFailure) {
    failure = newFailure;
  }

  /** The probes' true type, which is K at first, whatever the chip is told. */
  public synchronized void fit(Thermocouple type) {
    fitted = type;
  }

  /** They are at 25 °C at first. */
  public synchronized void setTerminalsC(double temperatureC) {
    terminalsC = temperatureC;
  }

  /** A dip in the supply. */
  public abstract void reset();

  double terminalsMv(double probeC) {
    return terminalsMv(probeC, fitted, failure);
  }

  double terminalsMv(double probeC, Thermocouple type, Failure ofProbe) {
    double voltageMv = type.voltageMv(probeC) - type.voltageMv(terminalsC);
    return ofProbe == Failure.REVERSED ? -voltageMv : voltageMv;
  }
}
