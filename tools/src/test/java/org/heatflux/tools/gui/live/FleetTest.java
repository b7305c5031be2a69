package org.heatflux.tools.gui.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.core.result.Status;
import org.heatflux.tools.plot.Interval;
import org.junit.jupiter.api.Test;

class FleetTest {
  private final Fleet fleet = new Fleet(Fleet.USUAL_ROOT);

  private void hear(String boot, double timeS, int code, double nowS) {
    fleet.hear(
        "heatflux/kiln/reading",
        "{\"boot\":\"%s\",\"time_s\":%s,\"q_front_w_m2\":5000,\"status_code\":%s}"
            .formatted(boot, timeS, code),
        nowS);
  }

  @Test
  void aReadingIsNotCurrentOnceTheDeviceIsSilentOrOffline() {
    hear("a", 0, 0, 100);
    hear("a", 1, 0, 101);
    fleet.look("kiln", feed -> assertThat(feed.current(102)).isPresent());
    fleet.look("kiln", feed -> assertThat(feed.current(110)).isEmpty());
    fleet.hear("heatflux/kiln/status", "offline", 102);
    fleet.look("kiln", feed -> assertThat(feed.current(102)).isEmpty());
  }

  @Test
  void aRepeatIsIgnoredAndANewBootStartsAfresh() {
    hear("a", 50, 0, 0);
    hear("a", 51, 0, 0);
    hear("a", 50, 0, 0);
    fleet.look("kiln", feed -> assertThat(feed.spanS()).isEqualTo(new Interval(50, 51)));
    hear("b", 0, 0, 0);
    fleet.look("kiln", feed -> assertThat(feed.spanS()).isEqualTo(new Interval(0, 0)));
  }

  @Test
  void anUnknownStatusIsNotOk() {
    hear("a", 0, 99, 0);
    fleet.look(
        "kiln",
        feed ->
            assertThat(feed.current(0).orElseThrow().estimate().status()).isNotEqualTo(Status.OK));
  }

  @Test
  void healthListsOnlyFaultsThatOccurredAndOtherTrafficIsPassedOver() {
    fleet.hear("heatflux/other/reading", "{not json", 0);
    fleet.hear("heatflux/other/command", "{}", 0);
    fleet.hear("heatflux/kiln/health", "{\"ts\":1,\"faults\":{\"spike\":0,\"open_probe\":3}}", 0);
    assertThat(fleet.devices()).containsExactly("kiln");
    fleet.look(
        "kiln",
        feed ->
            assertThat(feed.health())
                .containsExactly(List.of("faults", ""), List.of("  open probe", "3")));
  }

  @Test
  void namedProbesUnderAnotherRootAreListedAndShareTheirBoardsPresence() {
    Fleet plant = new Fleet("plant/hall 2");
    plant.hear("plant/hall 2/kiln/status", "online", 0);
    for (String probe : List.of("roof", "door")) {
      plant.hear("plant/hall 2/kiln/" + probe + "/reading", "{\"time_s\":1,\"status_code\":0}", 0);
    }
    plant.hear("plant/hall 2/kiln/status", "offline", 0);
    assertThat(plant.devices()).containsExactly("kiln/door", "kiln/roof");
    List<String> presences = new ArrayList<>();
    plant.look("kiln/roof", feed -> presences.add(feed.presence()));
    assertThat(presences).containsExactly("offline");
  }
}
