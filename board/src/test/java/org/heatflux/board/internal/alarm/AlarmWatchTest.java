package org.heatflux.board.internal.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.internal.reading.Fields;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmWatchTest {
  private static final Map<Character, Status> MARKS =
      Map.of(
          '!',
          Status.OPEN_PROBE,
          '?',
          Status.IMPLAUSIBLE,
          '^',
          Status.OUT_OF_RANGE,
          '~',
          Status.WARMING_UP);

  /** One sample a second, with a limit of 100 and a hysteresis of 10. A mark gives a status. */
  @ParameterizedTest
  @CsvSource({
    "q_front_w_m2, true, 0, 100 101 99 91 90 99 101, 0111001",
    "q_front_w_m2, false, 0, 100 99 109 110, 0110",
    "q_front_w_m2, true, 2, 101 101 99 101 101 101 95 80, 00000110",
    "q_front_w_m2, true, 0, 101 !NaN !0 ?0 ~0 ^0 0, 1111110",
    "q_front_w_m2, true, 0, ~500 ?500 !500 ^500, 0001",
    "q_front_w_m2, true, 2, 101 !NaN 101, 001",
    "t_sensor1_c, true, 0, !500 !0 0, 110",
    "t_sensor2_c, true, 0, !500 500 !0, 011"
  })
  void onlyAGoodReadingWellInsideTheLimitClearsIt(
      String field, boolean above, double forS, String samples, String expected) {
    Reading reading = new Reading(new Quantities(false, 0), 2);
    Alarm alarm =
        new Alarm("hot", field, Fields.names(reading.probe()).indexOf(field), above, 100, 10, forS);
    List<String> log = new ArrayList<>();
    AlarmWatch watch = new AlarmWatch("Wall", List.of(alarm), log::add);
    StringBuilder states = new StringBuilder();
    for (String sample : samples.split(" ", -1)) {
      Status status = MARKS.getOrDefault(sample.charAt(0), Status.OK);
      double value = Double.parseDouble(sample.substring(status == Status.OK ? 0 : 1));
      reading.estimate().setStatus(status, 1);
      reading.estimate().set(Quantities.Q_FRONT, value);
      reading.setSensorC(0, value);
      reading.setSensorC(1, value);
      reading.setTime(states.length(), 0);
      watch.judge(reading);
      states.append(reading.alarmBits());
    }
    assertThat(states).hasToString(expected);
    assertThat(log).hasSize(("0" + expected).replaceAll("(.)\\1+", "$1").length() - 1);
    assertThat(log.get(0)).contains("from " + expected.indexOf('1') + " s: alarm 'hot' is on");
  }
}
