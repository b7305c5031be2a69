package org.heatflux.hil;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.hil.Bench.RIG;
import static org.heatflux.hil.Inbox.await;

import com.google.gson.JsonObject;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.recording.Recorder;
import org.heatflux.board.recording.RecordingFolder;
import org.heatflux.board.recording.RecordingSettings;
import org.heatflux.board.recording.RunFacts;
import org.heatflux.board.recording.Storage;
import org.heatflux.tools.sim.EmbeddedBroker;
import org.heatflux.tools.sim.Failure;
import org.heatflux.tools.sim.SimulatedBoard.Kind;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  private static final long MAX_BYTES = 200_000;
  private static final String EXACT = "match the board's own, bit for bit";
  private static final List<String> NAMES = RIG.table().quantities().names();

  private record Run(int exit, List<String> lines, String err) {
    /** Each row in the form of {@link #published}. */
    List<String> rows() {
      return lines.stream().skip(1).map(ReplayTest::normalised).toList();
    }
  }

  @TempDir Path home;
  private Path folder;
  private Path table;
  @AutoClose private final Bench bench = new Bench();
  private final List<String> log = new ArrayList<>();
  private final List<String> published = new ArrayList<>();
  private Recorder recorder;
  private boolean diskFull;

  @BeforeEach
  void prepare() throws IOException {
    folder = home.resolve("recording");
    table = Files.write(home.resolve("wall.table"), RIG.table().toBytes());
    Random random = new Random(1);
    // Noise that comes and goes gives the estimator's long memory something to remember.
    bench.probes =
        (sensor, timeS) ->
            200
                - 10 * sensor
                + 80 * Math.sin(timeS / 40)
                + (timeS % 400 < 200 ? 0.05 : 0.6) * random.nextGaussian();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 1.75})
  void givesExactlyWhatASubscriberReceived(double publishPeriodS) {
    EmbeddedBroker broker = new EmbeddedBroker(0);
    String text =
        "id = 'demo'\nsampling.mains_hz = 50\nrecording.dir = '%s'\n[mqtt]\nbroker = '%s'\npublish_period_s = %s\n"
            .formatted(folder, broker.address().url(), publishPeriodS);
    BoardFile board =
        BoardFile.parse(text + Kind.MAX31856.channels("offset_k = 0.3", ""), "b.toml", RIG.table());

    try (Inbox inbox = new Inbox(broker.address())) {
      try (SteppedBoard rig = new SteppedBoard(board, bench.probes::readingC, "open:2:20-25")) {
        await("the connection", () -> !inbox.texts("status").isEmpty());
        rig.runUntil(50);
      }
      await("offline", () -> inbox.texts("status").contains("offline"));
      Run replay = heatflux("estimate", table, folder);
      assertThat(replay.err()).contains(EXACT, RIG.table().checksum(), "offset 0.3 K");
      await(
          "the readings",
          () -> inbox.texts("reading").stream().distinct().count() >= replay.rows().size());
      assertThat(replay.rows())
          .anyMatch(row -> row.endsWith("NaN,open probe on sensor 2"))
          .isEqualTo(inbox.objects("reading").stream().distinct().map(ReplayTest::row).toList());
    }
    // Netty idles for two seconds as it stops, and no test needs to wait for that.
    new Thread(broker::close).start();
  }

  @Test
  void staysWithinItsBoundAndExactAfterItsBeginningHasGone() throws IOException {
    Path foreign = Files.writeString(Files.createDirectories(folder).resolve("notes.txt"), "mine");
    record(bench, "00000000000000aa");
    for (int i = 0; i < 200; i++) {
      bench.chips.get(i % 2).fail(i % 7 == 3 ? Failure.OPEN_PROBE : Failure.NONE);
      sample(200);
      assertThat(files().stream().mapToLong(f -> f.toFile().length()).sum()).isLessThan(MAX_BYTES);
    }
    recorder.finish();
    Run replay = heatflux("estimate", table, folder);
    assertThat(replay.rows()).hasSizeBetween(5000, 30_000);
    assertThat(published).endsWith(replay.rows().toArray(String[]::new));
    assertThat(replay.err()).contains(EXACT).doesNotContain("missing");
    assertThat(bench.health.unrecorded()).isZero();
    assertThat(published).containsSequence(heatflux("estimate", table, files().get(1)).rows());
    assertThat(foreign).exists();
  }

  @Test
  void aFullDiskCostsOnlyTheSamplesThatCouldNotBeWritten() throws IOException {
    record(bench, "00000000000000aa");
    sample(400);
    diskFull = true;
    sample(1000);
    assertThat(files()).hasSize(1);
    diskFull = false;
    sample(600);
    recorder.finish();
    assertThat(published).hasSize(2000 - RIG.table().delayTicks());
    assertThat(log).hasSize(2).first().asString().contains("No space left", "Measuring goes on");
    Run replay = heatflux("estimate", table, folder);
    assertThat(replay.err()).contains(EXACT, "are missing", "torn");
    assertThat(published).containsSubsequence(replay.rows()).endsWith(last(replay.rows()));
    assertThat(bench.health.unrecorded())
        .isEqualTo(published.size() - replay.rows().size())
        .isLessThan(1400);
  }

  @Test
  void aDiskThatStallsDelaysNoSampleAndTheRecordingResumes() {
    record(bench, "00000000000000aa");
    sample(100);
    bench.stall(20_000);
    bench.runTicks(20_010);
    recorder.drain();
    bench.take(Reading::timeS);
    published.clear();
    sample(300);
    recorder.finish();
    assertThat(bench.health.unrecorded()).isPositive();
    assertThat(heatflux("estimate", table, folder).rows())
        .endsWith(published.subList(150, 300).toArray(String[]::new));
  }

  @Test
  void aFileThatIsCutOrDamagedAnywhereGivesNoWrongRow() throws IOException {
    record(bench, "00000000000000aa");
    sample(400);
    recorder.finish();
    Path file = files().get(0);
    byte[] whole = Files.readAllBytes(file);
    int readable = 0;
    for (int at = 9; at < whole.length; at += whole.length / 7) {
      byte[] flipped = whole.clone();
      flipped[at] ^= 0x10;
      byte[] cut = Arrays.copyOf(whole, at);
      for (byte[] broken : List.of(flipped, cut, Arrays.copyOf(cut, whole.length))) {
        Files.write(file, broken);
        Run replay = heatflux("estimate", table, folder);
        assertThat(replay.err()).contains("damaged");
        assertThat(replay.exit()).isEqualTo(replay.rows().isEmpty() ? 2 : 0);
        assertThat(replay.rows()).isEqualTo(published.subList(0, replay.rows().size()));
        readable += replay.rows().isEmpty() ? 0 : 1;
      }
    }
    assertThat(readable).isGreaterThan(6);
    whole[7]++;
    Files.write(file, whole);
    assertThat(heatflux("estimate", table, folder).err()).contains("a newer heatflux");
  }

  @Test
  void theLatestRunIsTakenAndAnEarlierOneCanBeNamed() throws IOException {
    record(bench, "00000000000000ff");
    sample(200);
    recorder.finish();
    try (Bench restarted = new Bench()) {
      record(restarted, "0000000000000001");
      restarted.runTicks(56);
      recorder.finish();
    }
    Path first = RecordingFolder.runsIn(folder).get(0);
    Run latest = heatflux("estimate", table, folder);
    assertThat(latest.rows()).hasSize(50);
    assertThat(latest.err()).contains("latest of 2 runs", first.toString());
    assertThat(heatflux("estimate", table, first).rows()).isEqualTo(published);
  }

  @Test
  void theSamplingThreadAllocatesNothingForIt() throws IOException {
    bench.probes = Bench.Probes.steady(70, 60);
    record(bench, "00000000000000aa");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long leastBytes = Long.MAX_VALUE;
    // Each pass fills a file, so each of the later ones begins by taking the estimator's state.
    for (int pass = 0; pass < 5; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      bench.runTicks(16_000);
      leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - before);
      recorder.drain();
    }
    assertThat(leastBytes).isZero();
    assertThat(last(files())).hasFileName("00000005.rec");
  }

  /** The file was made by release 0.1.0, on 70 and 60 °C with an open probe from 25 s to 30 s. */
  @Test
  void aRecordingOfTheFirstFormatIsStillALog() throws IOException {
    Path stored = home.resolve("stored.rec");
    try (InputStream in = ReplayTest.class.getResourceAsStream("recording-v1.rec")) {
      Files.copy(in, stored);
    }
    Run readings = heatflux("log", stored);
    assertThat(readings.lines()).hasSize(201).startsWith("time_s,t_sensor1_c,t_sensor2_c");
    assertThat(readings.lines().get(101)).matches("25,(69.9|70)[.\\d]*,");
    String wall = RIG.wallFile().text().replace("depth_mm = 1", "column = 'TC1'\ndepth_mm = 1");
    for (Path probe : List.of(table, Files.writeString(home.resolve("wall.toml"), wall))) {
      Run results = heatflux("estimate", probe, stored);
      assertThat(results.exit()).as(results.err()).isZero();
      assertThat(Double.valueOf(last(results.lines()).split(",", -1)[1])).isBetween(48e3, 52e3);
    }
  }

  /**
   * The file is of the rig's probe "door", rising by 1 K/s, with an open probe from 20 s to 30 s.
   */
  @Test
  void aStoredRecordingOfTheSecondFormatIsALog() throws IOException {
    Path stored = home.resolve("stored.rec");
    try (InputStream in = ReplayTest.class.getResourceAsStream("recording-v2.rec")) {
      Files.copy(in, stored);
    }
    Run readings = heatflux("log", stored);
    assertThat(readings.err()).contains("probe door, simulated");
    assertThat(readings.lines()).hasSize(42).contains("20,").endsWith("40,59.9453125");
  }

  private void record(Bench of, String boot) {
    Storage storage =
        (file, bytes) -> {
          Files.write(file, diskFull ? Arrays.copyOf(bytes, 20) : bytes, APPEND);
          if (diskFull) {
            throw new IOException("No space left on device");
          }
        };
    RunFacts facts = new RunFacts("0.1.0", "demo", boot, RIG.table().checksum(), 0.25, 2, 1, "two");
    RecordingSettings settings = new RecordingSettings(folder, MAX_BYTES, 20);
    recorder = new Recorder(settings, facts, of.loop, of.health, storage, log::add);
  }

  private void sample(int ticks) {
    for (int done = 0; done < ticks; done += 50) {
      bench.runTicks(50);
      published.addAll(bench.take(ReplayTest::row));
      recorder.drain();
    }
  }

  private List<Path> files() throws IOException {
    return RecordingFolder.filesIn(last(RecordingFolder.runsIn(folder)));
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }

  private static String row(Reading reading) {
    Stream<Double> values = IntStream.range(0, NAMES.size()).mapToObj(reading.estimate()::get);
    return row(Stream.concat(Stream.of(reading.timeS()), values), reading.estimate().statusText());
  }

  private static String row(JsonObject json) {
    return row(
        Stream.concat(Stream.of("time_s"), NAMES.stream())
            .map(name -> json.get(name).isJsonNull() ? Double.NaN : json.get(name).getAsDouble()),
        json.get("status").getAsString());
  }

  private static String normalised(String csv) {
    List<String> cells = List.of(csv.split(",", -1));
    return row(
        cells.stream()
            .limit(cells.size() - 1)
            .map(c -> c.isEmpty() ? Double.NaN : Double.valueOf(c)),
        last(cells));
  }

  private static String row(Stream<Double> values, String status) {
    return String.join(",", values.map(Object::toString).toList()) + "," + status;
  }

  private static Run heatflux(Object... args) {
    Command run = Command.run(args);
    return new Run(run.exit(), run.lines(), run.err());
  }
}
