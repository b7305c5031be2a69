package org.heatflux.core.estimator;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.heatflux.core.internal.state.StateWalk;

/**
 * All that an {@link Estimator} remembers, so that another with the same table can go on from there
 * to the same bits.
 */
public final class Snapshot {
  private final StateWalk walk;
  private final int format1Bytes;

  /** Makes room for this estimator's state, and takes it. */
  public Snapshot(Estimator estimator) {
    walk = new StateWalk(estimator::keep);
    format1Bytes = new StateWalk(estimator::keepAsInFormat1).words().length * Long.BYTES;
    take();
  }

  /** Copies the estimator's present state, on the estimator's thread. Allocates nothing. */
  public void take() {
    walk.save();
  }

  public int sizeBytes() {
    return walk.words().length * Long.BYTES;
  }

  /** The state last taken. */
  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(sizeBytes());
    Arrays.stream(walk.words()).forEach(bytes::putLong);
    return bytes.array();
  }

  /**
   * Puts the estimator in a state that {@link #toBytes} gave.
   *
   * @throws IllegalArgumentException if it is plainly another estimator's; discard this one then
   */
  public void restore(byte[] bytes) {
    if (bytes.length != sizeBytes() && bytes.length != format1Bytes) {
      throw new IllegalArgumentException("the state is of another estimator");
    }
    // What the shorter state lacks stays as it is.
    walk.save();
    ByteBuffer.wrap(bytes).asLongBuffer().get(walk.words(), 0, bytes.length / Long.BYTES);
    walk.restore();
  }
}
