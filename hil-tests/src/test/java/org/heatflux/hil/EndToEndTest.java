package org.heatflux.hil;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.heatflux.hil.Bench.RIG;
import static org.heatflux.hil.Inbox.await;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;
import org.heatflux.board.publish.Broker;
import org.heatflux.tools.demo.DemoRig;
import org.heatflux.tools.sim.EmbeddedBroker;
import org.heatflux.tools.sim.Furnace;
import org.heatflux.tools.sim.SteppedClock;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * The real device program, simulated chips and a real broker, on a clock that the test releases.
 */
class EndToEndTest {
  private final EmbeddedBroker broker = new EmbeddedBroker(0);
  private final Inbox inbox = new Inbox(broker.address());
  private final Furnace furnace = RIG.lightFurnace(new SteppedClock());
  private SteppedBoard board;

  @AfterEach
  void stop() {
    board.close();
    inbox.close();
    // Netty idles for two seconds as it stops, and no test needs to wait for that.
    new Thread(broker::close).start();
  }

  @Test
  void aSubscriberReceivesTheFurnacesFlux() {
    start(broker.address());
    List<JsonObject> readings = receive(sampleUntil(60));

    assertThat(readings.get(0).keySet())
        .containsSubsequence(
            "ts",
            "boot",
            "seq",
            "time_s",
            "q_front_w_m2",
            "q_back_w_m2",
            "t_front_c",
            "t_back_c",
            "u_front_w_m2",
            "t_sensor1_c",
            "t_sensor2_c",
            "status",
            "status_code");
    assertThat(readings)
        .extracting(json -> json.get("boot"))
        .containsOnly(readings.get(0).get("boot"));
    List<JsonObject> settled = readings.subList(20, readings.size());
    assertThat(settled).extracting(json -> json.get("status").getAsString()).containsOnly("ok");
    // Stamping the flux one tick early or late would alone give an error of about 5 %.
    double meanSquare =
        settled.stream().mapToDouble(json -> Math.pow(errorWm2(json), 2)).average().orElseThrow();
    assertThat(Math.sqrt(meanSquare)).isLessThan(0.015 * DemoRig.PEAK_WM2);
    // Sensor 2 is on the back face, so the two differ by its noise, 0.05 K, unless their times do.
    assertThat(settled)
        .allSatisfy(
            json ->
                assertThat(json.get("t_sensor2_c").getAsDouble())
                    .isCloseTo(json.get("t_back_c").getAsDouble(), within(0.25)));
  }

  @Test
  void aFaultIsPublishedAsNullsAndOutlivesTheDeviceInItsHealth() {
    start(broker.address(), "open:2:0-");
    int count = sampleUntil(10);
    JsonObject last = receive(count).get(count - 1);
    assertThat(last.get("q_front_w_m2").isJsonNull()).isTrue();
    assertThat(last.get("t_sensor2_c").isJsonNull()).isTrue();
    assertThat(last.get("status").getAsString()).isEqualTo("open probe on sensor 2");
    assertThat(last.get("status_code").getAsInt()).isEqualTo(11);

    board.close();
    await("offline", () -> inbox.texts("status").size() == 2);
    assertThat(inbox.texts("status")).containsExactly("online", "offline");
    try (Inbox latecomer = new Inbox(broker.address())) {
      await(
          "what was retained",
          () -> !latecomer.texts("health").isEmpty() && !latecomer.texts("status").isEmpty());
      JsonObject health = latecomer.objects("health").get(0);
      assertThat(latecomer.texts("status")).containsExactly("offline");
      assertThat(health.get("table_checksum").getAsString()).isEqualTo(RIG.table().checksum());
      assertThat(health.getAsJsonObject("faults").get("open_probe").getAsInt()).isEqualTo(40);
      assertThat(health.get("spool_depth").getAsInt()).isZero();
    }
  }

  @Test
  void aBrokerThatIsSilentAtFirstDelaysNoSampleAndGetsThemAllLater() throws IOException {
    try (Relay relay = new Relay(broker.address())) {
      relay.swallow();
      start(relay.address());
      int count = sampleUntil(20);
      await("a connection attempt", () -> relay.swallowedBytes() > 0);
      assertThat(inbox.texts("reading")).isEmpty();
      relay.cutAndMend();
      assertThat(receive(count)).hasSize(count);
      assertThat(board.log)
          .first()
          .asString()
          .startsWith("No connection to " + relay.address().url());
      board.close();
    }
  }

  @Test
  void readingsInFlightWhenTheConnectionBreaksAreSentAgainInOrder() throws IOException {
    try (Relay relay = new Relay(broker.address())) {
      start(relay.address());
      receive(sampleUntil(5));
      relay.swallow();
      int count = sampleUntil(30);
      await("readings to be lost", () -> relay.swallowedBytes() > 2000);
      relay.cutAndMend();
      assertThat(receive(count)).hasSize(count);
      await("the will", () -> inbox.texts("status").size() == 3);
      assertThat(inbox.texts("status")).containsExactly("online", "offline", "online");
      board.close();
    }
  }

  private void start(Broker address, String... faults) {
    board = new SteppedBoard(RIG.board(address), faults);
  }

  /** Returns how many readings there have been by then. */
  private int sampleUntil(double timeS) {
    int ticks = (int) Math.round(timeS / RIG.table().samplePeriodS());
    board.runUntil(timeS);
    return ticks - RIG.table().delayTicks();
  }

  /** Checks that none is missing or out of order. QoS 1 may repeat one. */
  private List<JsonObject> receive(int count) {
    await("the readings", () -> inbox.texts("reading").stream().distinct().count() >= count);
    List<JsonObject> readings = inbox.objects("reading").stream().distinct().toList();
    assertThat(readings)
        .extracting(json -> json.get("seq").getAsLong())
        .isEqualTo(LongStream.range(0, count).boxed().toList());
    return readings;
  }

  private double errorWm2(JsonObject json) {
    return json.get("q_front_w_m2").getAsDouble()
        - furnace.frontFluxWm2(json.get("ts").getAsLong());
  }
}
