package org.heatflux.core.result;

import java.util.Arrays;
import org.heatflux.core.internal.ErrorSources;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.internal.Finding;
import org.jspecify.annotations.Nullable;

/** The results for one instant. It is filled again for each, so copy what must be kept. */
public final class Estimate {
  /** For a status that concerns no sensor in particular. */
  public static final int NO_SENSOR = -1;

  private final Quantities quantities;
  private final double[] values;
  private Status status = Status.WARMING_UP;
  private int sensor = NO_SENSOR;
  private final Finding finding = new Finding();
  private transient @Nullable ErrorSources errorSources;

  public Estimate(Quantities quantities) {
    this.quantities = quantities;
    values = new double[quantities.allNames().size()];
    clear();
  }

  public Quantities quantities() {
    return quantities;
  }

  /** The value at an index of {@link Quantities}, or NaN if it is not known. */
  public double get(int quantity) {
    return values[quantity];
  }

  public void set(int quantity, double value) {
    values[quantity] = Double.isFinite(value) ? value : Double.NaN;
  }

  /** Makes every value unknown. */
  public void clear() {
    Arrays.fill(values, Double.NaN);
  }

  public Status status() {
    return status;
  }

  /** The sensor that the status concerns, counted from 0, or {@link #NO_SENSOR}. */
  public int sensor() {
    return sensor;
  }

  public void setStatus(Status status, int sensor) {
    this.status = status;
    this.sensor = sensor;
    finding.set(Evidence.NONE, 0, 0);
  }

  /** For the library's own use: why the status is what it is. Setting the status clears it. */
  public Finding finding() {
    return finding;
  }

  /**
   * If a check of the wall set the status: the evidence, the likely cause and the remedy, starting
   * in lower case. Otherwise empty. This allocates.
   */
  public String explanation() {
    return finding.kind().text(sensor, finding.found(), finding.allowed());
  }

  /**
   * For the library's own use: the tolerances within the front flux's uncertainty. It is a view of
   * the newest row, so a copy of the estimate has none.
   */
  public @Nullable ErrorSources errorSources() {
    return errorSources;
  }

  public void setErrorSources(ErrorSources sources) {
    errorSources = sources;
  }

  /** The status as published, such as "open probe on sensor 2". This allocates. */
  public String statusText() {
    return status.isFault() && sensor != NO_SENSOR
        ? status.text() + " on sensor " + (sensor + 1)
        : status.text();
  }

  /** Takes the values and status of an estimate of the same quantities. */
  public void copyFrom(Estimate other) {
    System.arraycopy(other.values, 0, values, 0, Math.min(values.length, other.values.length));
    setStatus(other.status, other.sensor);
    finding.copyFrom(other.finding);
  }
}
