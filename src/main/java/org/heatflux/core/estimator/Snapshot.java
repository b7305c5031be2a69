package org.heatflux.core.estimator;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.heatflux.core.internal.state.StateWalk;

/**
 * All that an {@link Estimator} remembers, so that another with the same table can go on from there
 * to the same bits. Only a release with the same estimator can use one.
 */
public final class Snapshot {
  private final StateWalk walk;

  /** Makes room for this estimator's state, and takes it. */
  public Snapshot(Estimator estimator) {
    walk = new StateWalk(estimator::keep);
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
    if (bytes.length != sizeBytes()) {
      throw new IllegalArgumentException("the state is of another estimator");
    }
    ByteBuffer.wrap(bytes).asLongBuffer().get(walk.words());
    walk.restore();
  }
}
