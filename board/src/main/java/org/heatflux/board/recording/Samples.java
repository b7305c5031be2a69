package org.heatflux.board.recording;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Status;

/**
 * What the estimator was given in a run of consecutive ticks, and a digest of what it gave back.
 *
 * <pre>
 * first tick (64)   its Unix ms (64)   digest (64)   ticks (16)
 * then for each tick and sensor:   status code (8)   °C as a double (64)
 * then, from version 2, for each tick:   flags cleared (8)   the fluid's °C (64)
 * </pre>
 */
public final class Samples {
  static final int MAX_TICKS = 1024;

  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final int sensors;
  private final double[] temperaturesC;
  private final Status[] faults;
  private final double[] fluidsC = new double[MAX_TICKS];
  private final boolean[] cleared = new boolean[MAX_TICKS];
  private long firstTick;
  private long firstUnixMs;
  private long digest;
  private int ticks;

  Samples(int sensors) {
    this.sensors = sensors;
    temperaturesC = new double[MAX_TICKS * sensors];
    faults = new Status[MAX_TICKS * sensors];
  }

  /** Every bit of an estimate, in one number. Allocates nothing. */
  public static long digestOf(Estimate estimate) {
    long mixed = fold(estimate.status().code(), estimate.sensor());
    for (int i = 0; i < estimate.quantities().count(); i++) {
      mixed = fold(mixed, Double.doubleToLongBits(estimate.get(i)));
    }
    return mixed;
  }

  /** Adds one more tick's digest to that of those before it, which starts from 0. */
  public static long fold(long digest, long next) {
    return Long.rotateLeft((digest ^ next) * MIXER, 29);
  }

  public long firstTick() {
    return firstTick;
  }

  public long firstUnixMs() {
    return firstUnixMs;
  }

  public int ticks() {
    return ticks;
  }

  public long digest() {
    return digest;
  }

  /** Fills the arrays with the readings of the tick {@code index} after the first. */
  public void get(int index, double[] intoC, Status[] intoFaults) {
    System.arraycopy(temperaturesC, index * sensors, intoC, 0, sensors);
    System.arraycopy(faults, index * sensors, intoFaults, 0, sensors);
  }

  /** The gas or bath temperature of that tick; NaN if none was measured. */
  public double fluidC(int index) {
    return fluidsC[index];
  }

  /** Whether the user cleared the kept flags just before that tick. */
  public boolean wasCleared(int index) {
    return cleared[index];
  }

  /** Adds the ring's oldest tick. */
  void addFrom(SampleRing ring) {
    if (ticks == 0) {
      firstTick = ring.tick();
      firstUnixMs = ring.unixMs();
      digest = 0;
    }
    ring.copyTo(temperaturesC, faults, ticks * sensors);
    fluidsC[ticks] = ring.fluidC();
    cleared[ticks] = ring.wasCleared();
    digest = fold(digest, ring.digest());
    ticks++;
  }

  void clear() {
    ticks = 0;
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(firstTick);
    out.writeLong(firstUnixMs);
    out.writeLong(digest);
    out.writeShort(ticks);
    for (int i = 0; i < ticks * sensors; i++) {
      out.writeByte(faults[i].code());
      out.writeDouble(temperaturesC[i]);
    }
    for (int i = 0; i < ticks; i++) {
      out.writeBoolean(cleared[i]);
      out.writeDouble(fluidsC[i]);
    }
  }

  void read(DataInput in, int version) throws IOException {
    firstTick = in.readLong();
    firstUnixMs = in.readLong();
    digest = in.readLong();
    ticks = in.readUnsignedShort();
    if (ticks > MAX_TICKS) {
      throw new IOException("too many samples in one block");
    }
    for (int i = 0; i < ticks * sensors; i++) {
      faults[i] = Status.ofCode(in.readUnsignedByte());
      temperaturesC[i] = in.readDouble();
    }
    for (int i = 0; i < ticks; i++) {
      cleared[i] = version >= 2 && in.readBoolean();
      fluidsC[i] = version >= 2 ? in.readDouble() : Double.NaN;
    }
  }
}
