package org.heatflux.board.recording;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.heatflux.core.result.Status;

class RecordingFileTest {
  @Property(seed = "1", tries = 40)
  void whatIsWrittenIsReadBackToTheBit(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int sensors,
      @ForAll @IntRange(min = 1, max = Samples.MAX_TICKS) int ticks,
      @ForAll byte[] state,
      @ForAll String wiring)
      throws IOException {
    RunFacts facts = new RunFacts("0.1", "kiln", "boot", "sum", 0.1, sensors, 3, wiring);
    Random random = new Random(seed);
    double[] readingsC = random.doubles((long) ticks * sensors, -270, 1820).toArray();
    Status[] faults = new Status[readingsC.length];
    List<Status> statuses = List.of(Status.values());
    Arrays.setAll(faults, i -> statuses.get(random.nextInt(statuses.size())));
    Arrays.setAll(readingsC, i -> faults[i] == Status.OPEN_PROBE ? Double.NaN : readingsC[i]);

    Path path = Files.createTempFile("recording", ".rec");
    try (OutputStream out = Files.newOutputStream(path)) {
      out.write(RecordingFile.opening(facts, state));
      out.write(RecordingFile.block(samples(sensors, seed, readingsC, faults)::write));
    }
    try (RecordingFile file = new RecordingFile(path)) {
      assertThat(file.facts()).isEqualTo(facts);
      assertThat(file.state()).isEqualTo(state);
      Samples read = requireNonNull(file.next());
      assertThat(List.of(read.firstTick(), read.firstUnixMs(), read.digest()))
          .containsExactly(7L, 1234L, seed);
      assertThat(read.ticks()).isEqualTo(ticks);
      double[] tickC = new double[sensors];
      Status[] tickFaults = new Status[sensors];
      for (int tick = 0; tick < ticks; tick++) {
        read.get(tick, tickC, tickFaults);
        int from = tick * sensors;
        assertThat(tickC).isEqualTo(Arrays.copyOfRange(readingsC, from, from + sensors));
        assertThat(tickFaults).isEqualTo(Arrays.copyOfRange(faults, from, from + sensors));
      }
      assertThat(file.next()).isNull();
    } finally {
      Files.delete(path);
    }
  }

  /** Filled through the layout that {@link Samples} documents. */
  private static Samples samples(int sensors, long digest, double[] readingsC, Status[] faults)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeLong(7);
    out.writeLong(1234);
    out.writeLong(digest);
    out.writeShort(readingsC.length / sensors);
    for (int i = 0; i < readingsC.length; i++) {
      out.writeByte(faults[i].code());
      out.writeDouble(readingsC[i]);
    }
    Samples samples = new Samples(sensors);
    samples.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), 1);
    return samples;
  }
}
