package org.heatflux.tools.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.heatflux.board.recording.Samples;
import org.heatflux.core.result.Status;
import org.heatflux.tools.csv.CsvOutput;

/** A recording as the text of an ordinary log, for any command that reads one. A fault is a gap. */
public final class RecordedLog extends InputStream {
  private static final int DIGITS = 12;

  private final RecordedRun recording;
  private final StringWriter text = new StringWriter();
  private final CsvOutput csv = new CsvOutput(text);
  private ByteArrayInputStream ready;

  /** The {@code notes} hear what the recording is of, and what is wrong with it. */
  public RecordedLog(Path path, Consumer<String> notes) {
    recording = new RecordedRun(path, notes);
    notes.accept(
        "The recording is read as an ordinary log. For the published numbers, give 'estimate' the board's own"
            + " table, "
            + recording.facts().tableChecksum()
            + ".");
    csv.text("time_s");
    columns().forEach(csv::text);
    if (recording.facts().hasFluidChannel()) {
      csv.text("t_fluid_c");
    }
    csv.endRow();
    ready = written();
  }

  /** Whether a path is a recording's folder, a run's folder, or one of its files. */
  public static boolean isAt(Path path) {
    return RecordedRun.isAt(path);
  }

  /** The sensors' columns, in the wall's order. */
  public List<String> columns() {
    return IntStream.rangeClosed(1, recording.facts().sensors())
        .mapToObj(sensor -> "t_sensor" + sensor + "_c")
        .toList();
  }

  @Override
  public int read() {
    refill();
    return ready.read();
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    refill();
    return ready.read(into, offset, length);
  }

  @Override
  public void close() {
    recording.close();
  }

  private void refill() {
    Samples samples = ready.available() > 0 ? null : recording.next();
    if (samples == null) {
      return;
    }
    double[] readingsC = new double[recording.facts().sensors()];
    Status[] faults = new Status[readingsC.length];
    for (int i = 0; i < samples.ticks(); i++) {
      samples.get(i, readingsC, faults);
      csv.time(recording.timeS(samples.firstTick() + i));
      for (double readingC : readingsC) {
        csv.number(readingC, DIGITS);
      }
      if (recording.facts().hasFluidChannel()) {
        csv.number(samples.fluidC(i), DIGITS);
      }
      csv.endRow();
    }
    ready = written();
  }

  private ByteArrayInputStream written() {
    csv.flush();
    byte[] bytes = text.toString().getBytes(UTF_8);
    text.getBuffer().setLength(0);
    return new ByteArrayInputStream(bytes);
  }
}
