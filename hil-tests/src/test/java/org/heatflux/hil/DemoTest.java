package org.heatflux.hil;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.heatflux.tools.cli.Heatflux;
import org.heatflux.tools.demo.Demo;
import org.heatflux.tools.demo.DemoReading;
import org.heatflux.tools.demo.DemoTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemoTest {
  @Test
  void runsInRealTimeAndLeavesNoThreadBehind() {
    List<DemoReading> readings = new CopyOnWriteArrayList<>();
    List<String> messages = new CopyOnWriteArrayList<>();
    Demo demo =
        Demo.start(
            Bench.RIG,
            null,
            new Demo.Listener() {
              @Override
              public void reading(DemoReading reading) {
                readings.add(reading);
              }

              @Override
              public void message(String text) {
                messages.add(text);
              }
            });
    try (demo) {
      Inbox.await("two readings", () -> readings.size() >= 2);
    }
    assertThat(readings).extracting(DemoReading::timeS).startsWith(0.0, 0.25);
    assertThat(messages)
        .anyMatch(text -> text.contains("heatflux/demo/reading"))
        .anyMatch(text -> text.matches("The page is at http://127.0.0.1:\\d+/"));
    Inbox.await(
        "the threads to end",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().matches("(heatflux-|MQTT ).*")));
  }

  @Test
  void theSummaryCountsOnlyReadingsThatWereOk() {
    DemoTable table = new DemoTable();
    assertThat(table.row(new DemoReading(0, 9000, Double.NaN, Double.NaN, Double.NaN, "spike")))
        .containsPattern("0.00 +9.0 +- +- +spike");
    table.row(new DemoReading(1, 50_000, 52_000, 500, 60, "ok"));
    assertThat(table.summary()).contains("1 ok readings: 2.00 kW/m2, or 2.0 %");
  }

  @ParameterizedTest
  @CsvSource({"--seconds, -1", "--seconds, NaN", "--broker, ftp://"})
  void aWrongOptionIsRefusedBeforeAnythingStarts(String option, String value) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    assertThat(Heatflux.run(InputStream.nullInputStream(), all, all, "demo", option, value))
        .isEqualTo(2);
    assertThat(all.toString(UTF_8).lines()).singleElement().asString().contains(option, value);
  }
}
