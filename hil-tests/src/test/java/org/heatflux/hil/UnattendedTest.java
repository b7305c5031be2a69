package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.hil.Inbox.await;
import static org.heatflux.hil.SteppedBoard.column;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.heatflux.board.systemd.Watchdog;
import org.heatflux.hil.ScriptedBroker.Manner;
import org.heatflux.tools.sim.Failure;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes wrong for devices that are left alone: clocks, cards, brokers and dashboards. */
class UnattendedTest {
  @TempDir Path folder;
  @AutoClose private ScriptedBroker broker;

  @BeforeEach
  void listen() throws IOException {
    broker = new ScriptedBroker();
  }

  @ParameterizedTest
  @ValueSource(longs = {14 * 86_400_000L, -3_600_000})
  void aClockThatIsSetChangesNoFluxAndRedatesTheBacklog(long stepMs) throws IOException {
    List<JsonObject> steady;
    try (SteppedBoard board = new SteppedBoard(folder, broker.port())) {
      board.sampleUntil(80);
      steady = broker.awaitReadings(80);
    }
    broker.messages.clear();
    broker.manner = Manner.HANGS_UP_AT_ONCE;
    try (SteppedBoard board = new SteppedBoard(folder, broker.port(), "spool_flush_s = 0.1")) {
      board.sampleUntil(40);
      await("a flush", () -> Files.exists(folder.resolve("spool/demo/000000000000.spool")));
      board.clock.setUnixMs(board.clock.unixMs() + stepMs);
      board.sampleUntil(80);
      board.awaitLog("The clock was set");
      broker.manner = Manner.PROPER;
      List<JsonObject> stepped = broker.awaitReadings(80);
      assertThat(column(stepped, "q_front_w_m2")).isEqualTo(column(steady, "q_front_w_m2"));
      assertThat(column(stepped, "ts"))
          .isEqualTo(column(steady, "ts").stream().map(ms -> ms + stepMs).toList());
      assertThat(stepped.get(0).get("boot")).isNotEqualTo(steady.get(0).get("boot"));
    }
    assertThat(broker.lastHealth().get("clock_steps").getAsInt()).isOne();
  }

  @Test
  void aDiskThatCannotBeWrittenStopsNoMeasuringAndEveryLossIsCounted() throws IOException {
    Files.createFile(folder.resolve("spool"));
    broker.manner = Manner.HANGS_UP_AT_ONCE;
    try (SteppedBoard board = new SteppedBoard(folder, broker.port(), "queue_readings = 64")) {
      board.sampleUntil(200);
      board.awaitLog("cannot be written");
      broker.manner = Manner.PROPER;
      board.awaitLog("Publishing");
      assertThat(board.log).filteredOn(line -> line.contains("cannot be written")).hasSize(1);
    }
    JsonObject health = broker.lastHealth();
    assertThat(health.get("spool").getAsString()).startsWith("cannot write: ");
    assertThat(broker.objects("/reading")).hasSizeGreaterThanOrEqualTo(64);
    assertThat(broker.objects("/reading").size() + health.get("dropped").getAsInt()).isEqualTo(200);
  }

  @Test
  void aBrokerThatIsDownThroughTwoStartsGetsEveryReadingInOrder() throws IOException {
    int port;
    // Bound but not listening, so that the port is ours and refuses.
    try (Socket placeholder = new Socket()) {
      placeholder.setReuseAddress(true);
      placeholder.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      port = placeholder.getLocalPort();
      try (SteppedBoard first = new SteppedBoard(folder, port)) {
        first.sampleUntil(50);
        first.awaitLog("nothing listens on that port");
      }
    }
    try (SteppedBoard second = new SteppedBoard(folder, port)) {
      second.sampleUntil(30);
      second.awaitLog("nothing listens on that port");
      try (ScriptedBroker late = new ScriptedBroker(new ServerSocket(), port)) {
        List<JsonObject> readings = late.awaitReadings(80);
        assertThat(column(readings.subList(0, 50), "seq")).isEqualTo(upTo(50));
        assertThat(column(readings.subList(50, 80), "seq")).isEqualTo(upTo(30));
        second.stop();
      }
    }
    assertThat(folder.resolve("spool/demo").toFile().list()).containsExactly("lock");
  }

  @Test
  void newReadingsPassALongBacklogWhichIsMarkedAndOutlastsAStop() throws IOException {
    broker.manner = Manner.HANGS_UP_AT_ONCE;
    try (SteppedBoard board =
        new SteppedBoard(
            folder,
            broker.port(),
            "backlog_per_s = 1",
            "queue_readings = 700",
            "spool_flush_s = 0.1")) {
      board.sampleUntil(600);
      await("the spool", () -> Files.exists(folder.resolve("spool/demo/000000000000.spool")));
      broker.manner = Manner.PROPER;
      board.awaitLog("Publishing");
      await("the health", () -> !broker.objects("/health").isEmpty());
      board.sampleUntil(620);
      await("the newest", () -> column(broker.objects("/reading"), "seq").contains(619.0));
      assertThat(broker.objects("/reading"))
          .hasSizeLessThan(200)
          .allMatch(json -> json.get("seq").getAsInt() < 600 || !json.has("backlog"))
          .anyMatch(json -> json.get("seq").getAsInt() >= 600);
    }
    try (SteppedBoard next = new SteppedBoard(folder, broker.port(), "backlog_per_s = 100000")) {
      next.awaitLog("waiting in the spool");
      await(
          "the rest",
          () ->
              Set.copyOf(column(broker.objects("/reading"), "seq")).equals(Set.copyOf(upTo(620))));
    }
    assertThat(broker.objects("/reading"))
        .filteredOn(json -> json.get("seq").getAsInt() == 0)
        .allMatch(json -> json.has("backlog"));
  }

  @ParameterizedTest
  @CsvSource({"SILENT, did not answer within 0.5 s", "NEVER_ACKNOWLEDGES, stopped acknowledging"})
  void aBrokerThatHangsIsLeftAtTheDeadline(Manner manner, String words) throws IOException {
    broker.manner = manner;
    try (SteppedBoard board = new SteppedBoard(folder, broker.port(), "timeout_s = 0.5")) {
      board.sampleUntil(100);
      board.awaitLog(words);
      broker.manner = Manner.PROPER;
      assertThat(column(broker.awaitReadings(100), "seq")).isEqualTo(upTo(100));
    }
  }

  /** Paho takes 0.3 s to start a connection, so twenty boards share the drops. */
  @Test
  void twoHundredDropsLeakNoThreadDelayNoSampleAndDoNotFillTheLog() throws IOException {
    broker.manner = Manner.HANGS_UP_AT_ONCE;
    List<SteppedBoard> boards = new ArrayList<>();
    try {
      while (boards.size() < 20) {
        boards.add(new SteppedBoard(folder, broker.port(), "spool_mb = 0"));
      }
      boards.forEach(board -> board.sampleUntil(5));
      await("the drops", () -> broker.connections.get() >= 200);
      broker.manner = Manner.ACCEPTS_THEN_DROPS;
      await("drops after the login", () -> broker.hellos.size() >= 20);
      broker.manner = Manner.PROPER;
      assertThat(broker.awaitReadings(100)).hasSize(100);
      for (SteppedBoard board : boards) {
        assertThat(board.device.health().worstLatenessNs()).isZero();
        assertThat(board.log).filteredOn(line -> line.contains("hung up")).hasSizeBetween(1, 3);
      }
    } finally {
      boards.forEach(SteppedBoard::close);
    }
    await(
        "the threads to end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(t -> t.getName().matches("heatflux-(mqtt|connecting)|MQTT .*")));
  }

  @Test
  void homeAssistantIsToldOfEachFieldAndNeverKeepsAStaleValue() throws IOException {
    try (SteppedBoard board =
        new SteppedBoard(folder, broker.port(), "home_assistant = true", "publish_period_s = 20")) {
      board.chips.get(0).fail(Failure.OPEN_PROBE);
      board.sampleUntil(80);
      assertThat(broker.awaitReadings(1).get(0).get("q_front_w_m2").isJsonNull()).isTrue();
    }
    JsonObject reading = broker.objects("/reading").get(0);
    List<JsonObject> entities = broker.objects("/config");
    assertThat(entities)
        .extracting(json -> json.get("unique_id"))
        .hasSize(8)
        .doesNotHaveDuplicates();
    for (JsonObject entity : entities) {
      String field = entity.get("value_template").getAsString().replaceAll(".*\\.(\\w+) }}", "$1");
      assertThat(reading.keySet()).contains(field);
      assertThat(entity.get("expire_after").getAsInt()).isEqualTo(60);
      assertThat(entity.get("state_topic").getAsString()).isEqualTo("heatflux/demo/reading");
      assertThat(entity.get("availability_topic").getAsString()).isEqualTo("heatflux/demo/status");
    }
    assertThat(entities.get(0).get("unit_of_measurement").getAsString()).isEqualTo("W/m²");
    assertThat(broker.messages.get(0))
        .extracting(ScriptedBroker.Message::topic, ScriptedBroker.Message::retained)
        .containsExactly("homeassistant/sensor/heatflux-demo/q_front_w_m2/config", true);
  }

  @Test
  void meansKeepTheEnergyAndAreUnknownIfASampleIs() throws IOException {
    List<JsonObject> samples = runThroughAFault("", 205);
    List<JsonObject> means = runThroughAFault("publish_period_s = 2.5", 21);

    assertThat(column(means, "seq")).isEqualTo(upTo(21));
    assertThat(column(means, "period_s")).startsWith(2.5).endsWith(2.5, 1.25);
    assertThat(column(means, "status_code")).contains(0.0, 11.0);
    for (int i = 0; i < means.size(); i++) {
      List<JsonObject> part = samples.subList(10 * i, Math.min(205, 10 * i + 10));
      for (String name : List.of("q_front_w_m2", "u_front_w_m2", "t_sensor1_c", "time_s", "ts")) {
        double expected = column(part, name).stream().mapToDouble(x -> x).sum() / part.size();
        assertThat(column(means, name).get(i)).as(name).isCloseTo(expected, within(1e-3));
      }
      double code = column(means, "status_code").get(i);
      assertThat(column(part, "status_code")).contains(code);
      assertThat(code == 0).isEqualTo(column(part, "status_code").stream().allMatch(c -> c == 0));
      assertThat(code >= 10).isEqualTo(column(means, "q_front_w_m2").get(i).isNaN());
    }
  }

  @Test
  void theWatchdogStarvesTwoPeriodsAfterTheLastTick() {
    long[] ticks = {0};
    List<Long> fedAtS = new ArrayList<>();
    long[] nowS = {0};
    Watchdog watchdog = new Watchdog(() -> ticks[0], 60, message -> fedAtS.add(nowS[0]));
    for (; nowS[0] < 1000; nowS[0]++) {
      ticks[0] = Math.min(5, nowS[0] / 60);
      watchdog.look(nowS[0] * 1_000_000_000L);
    }
    assertThat(fedAtS).hasSize(421).endsWith(420L);
  }

  /** Debian 13 has no Java 17, so a package that asks for that one does not install there. */
  @Test
  void thePackageTakesAnyJavaFrom17Up() throws IOException {
    assertThat(Path.of("../board/src/deb/control/control"))
        .content()
        .contains("Depends: default-jre-headless (>= 2:1.17) | java17-runtime-headless")
        .doesNotContain("openjdk");
    try (var code = Watchdog.class.getResourceAsStream("Watchdog.class")) {
      assertThat(code.readNBytes(8)[7]).as("the class version of Java 17").isEqualTo((byte) 61);
    }
  }

  private List<JsonObject> runThroughAFault(String line, int readings) throws IOException {
    broker.messages.clear();
    try (SteppedBoard board = new SteppedBoard(folder, broker.port(), line)) {
      board.sampleUntil(23);
      board.chips.get(1).fail(Failure.OPEN_PROBE);
      board.sampleUntil(57);
      board.chips.get(1).fail(Failure.NONE);
      board.sampleUntil(205);
      broker.awaitReadings(readings - 1);
    }
    return broker.awaitReadings(readings);
  }

  private static List<Double> upTo(int count) {
    return IntStream.range(0, count).asDoubleStream().boxed().toList();
  }
}
