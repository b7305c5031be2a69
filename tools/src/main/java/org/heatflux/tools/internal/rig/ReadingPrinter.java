package org.heatflux.tools.internal.rig;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.Writer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.tools.csv.CsvOutput;

/** Prints every probe's readings as CSV. An output that is blocked holds up no other consumer. */
public final class ReadingPrinter {
  private static final int DIGITS = 8;

  /** The quantities that every wall has. */
  private static final int COLUMNS = Quantities.U_FRONT + 1;

  private static final int WAITING_READINGS = 100_000;

  private final BlockingQueue<Reading> waiting = new LinkedBlockingQueue<>(WAITING_READINGS);
  private final AtomicLong lost = new AtomicLong();
  private final CsvOutput csv;
  private boolean headed;

  public ReadingPrinter(Writer out) {
    csv = new CsvOutput(out);
  }

  /** For the device's thread. */
  public void offer(Reading reading) {
    Reading copy = new Reading(reading.probe());
    copy.copyFrom(reading);
    if (!waiting.offer(copy)) {
      lost.incrementAndGet();
    }
  }

  /** Prints all that has come, after waiting a moment for the first. */
  public void print() throws InterruptedException {
    for (Reading reading = waiting.poll(50, MILLISECONDS);
        reading != null;
        reading = waiting.poll()) {
      row(reading);
    }
    csv.flush();
  }

  public long lost() {
    return lost.get();
  }

  private void row(Reading reading) {
    Estimate estimate = reading.estimate();
    if (!headed) {
      headed = true;
      csv.text("probe");
      csv.text("time_s");
      estimate.quantities().names().subList(0, COLUMNS).forEach(csv::text);
      csv.text("simulated");
      csv.text("status");
      csv.endRow();
    }
    csv.text(reading.probe().name());
    csv.time(reading.timeS());
    for (int i = 0; i < COLUMNS; i++) {
      csv.number(estimate.get(i), DIGITS);
    }
    csv.text(String.valueOf(reading.probe().simulated()));
    csv.text(estimate.statusText());
    csv.endRow();
  }
}
