package org.heatflux.board.handoff;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.heatflux.core.result.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * A ring of readings, all allocated at the start. One thread calls {@link #claim} and {@link
 * #commit}; one other calls {@link #peek} and {@link #release}. A full ring refuses the write.
 */
public final class ReadingQueue {
  private final Reading[] slots;
  private final AtomicLong committed = new AtomicLong();
  private final AtomicLong released = new AtomicLong();

  public ReadingQueue(int capacity, Quantities quantities, int sensors) {
    this(capacity, ProbeFacts.unnamed(quantities, sensors));
  }

  public ReadingQueue(int capacity, ProbeFacts probe) {
    slots = new Reading[capacity];
    Arrays.setAll(slots, i -> new Reading(probe));
  }

  public ProbeFacts probe() {
    return slots[0].probe();
  }

  public Quantities quantities() {
    return slots[0].estimate().quantities();
  }

  public int sensorCount() {
    return slots[0].sensorCount();
  }

  /** The reading to fill next, or null if the ring is full. */
  public @Nullable Reading claim() {
    return size() == slots.length ? null : slotAt(committed);
  }

  /** Hands the claimed reading to the consumer. */
  public void commit() {
    committed.incrementAndGet();
  }

  /** Adds a copy of a reading, and returns whether there was room. */
  public boolean offer(Reading reading) {
    Reading slot = claim();
    if (slot != null) {
      slot.copyFrom(reading);
      commit();
    }
    return slot != null;
  }

  /** The oldest reading, valid until {@link #release}, or null if there is none. */
  public @Nullable Reading peek() {
    return size() == 0 ? null : slotAt(released);
  }

  /** Gives the oldest reading back to the producer. */
  public void release() {
    released.incrementAndGet();
  }

  /** For the producer or the consumer to call. */
  public int size() {
    return (int) (committed.get() - released.get());
  }

  private Reading slotAt(AtomicLong position) {
    return slots[Math.floorMod(position.get(), slots.length)];
  }
}
