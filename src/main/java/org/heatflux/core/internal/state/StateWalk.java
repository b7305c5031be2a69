package org.heatflux.core.internal.state;

import java.util.function.Consumer;
import org.heatflux.core.internal.Evidence;
import org.heatflux.core.internal.Finding;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;

/**
 * Saves and restores the fields of an object and its parts, without allocating. Each class has one
 * {@code keep} method that gives every changing field to this walk, and takes back what it returns.
 */
public final class StateWalk {
  private enum Purpose {
    MEASURE,
    SAVE,
    RESTORE
  }

  private final Consumer<StateWalk> owner;
  private final long[] words;
  private Purpose purpose = Purpose.MEASURE;
  private int count;

  /** Makes room for all that the owner's {@code keep} method gives. */
  public StateWalk(Consumer<StateWalk> owner) {
    this.owner = owner;
    owner.accept(this);
    words = new long[count];
  }

  /** The state last saved, or to be restored. Not a copy. */
  public long[] words() {
    return words;
  }

  public void save() {
    walk(Purpose.SAVE);
  }

  public void restore() {
    walk(Purpose.RESTORE);
  }

  public long keep(long value) {
    if (purpose == Purpose.SAVE) {
      words[count] = value;
    }
    count++;
    return purpose == Purpose.RESTORE ? words[count - 1] : value;
  }

  public int keep(int value) {
    return (int) keep((long) value);
  }

  public double keep(double value) {
    return Double.longBitsToDouble(keep(Double.doubleToRawLongBits(value)));
  }

  public boolean keep(boolean value) {
    return keep(value ? 1 : 0) != 0;
  }

  public Status keep(Status value) {
    return Status.ofCode(keep(value.code()));
  }

  /** Only a restore sets it, since that clears the estimate's finding. */
  public void keepStatus(Estimate estimate) {
    Status status = keep(estimate.status());
    int sensor = keep(estimate.sensor());
    if (purpose == Purpose.RESTORE) {
      estimate.setStatus(status, sensor);
    }
  }

  public void keep(Finding finding) {
    finding.set(
        Evidence.at(keep(finding.kind().position())),
        keep(finding.found()),
        keep(finding.allowed()));
  }

  public void keep(double[][] rows) {
    for (double[] row : rows) {
      keep(row);
    }
  }

  public void keep(long[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = keep(values[i]);
    }
  }

  public void keep(int[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = keep(values[i]);
    }
  }

  public void keep(double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = keep(values[i]);
    }
  }

  public void keep(boolean[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = keep(values[i]);
    }
  }

  private void walk(Purpose why) {
    purpose = why;
    count = 0;
    owner.accept(this);
  }
}
