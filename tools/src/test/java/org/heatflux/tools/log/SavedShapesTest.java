package org.heatflux.tools.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.heatflux.calibration.series.SensorLog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Logs in the shapes that loggers, databases and serial monitors save. */
class SavedShapesTest {
  /** In the table, → is a tab, and a result that starts with ! is a part of the refusal. */
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "saved-shapes.tsv", delimiter = '\t', quoteCharacter = '¬')
  void readsRightlyOrRefuses(String shape, String flags, String result, String text) {
    byte[] file = Logs.bytes(text.replace('→', '\t') + "¶");
    String given = flags.equals("-") ? "" : flags;

    if (result.startsWith("!")) {
      assertThat(Logs.refusal(file, given)).contains(result.substring(1));
    } else {
      assertThat(Logs.rows(file, given)).isEqualTo(result);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Shift_JIS, '時間 (秒),温度1 (°F)'",
    "GBK, '时间(s),通道1(℉)'",
    "GBK, 'Time,CH1 (°F)'",
    "IBM437, 'Time,CH1 (°F)'",
    "x-MacRoman, 'Time,CH1 [°F]'",
    "US-ASCII, 'Time,CH1 °F'"
  })
  void fahrenheitSurvivesAnyCodePage(String charset, String header) {
    byte[] file = (header + "\n0,68\n1,77\n").getBytes(Charset.forName(charset));

    assertThat(Logs.rows(file, "")).isEqualTo("0,20 1,25");
  }

  @Test
  void aProbeThatStartsFarDownTheFileJoinsTheFirst() {
    StringBuilder text = new StringBuilder("name,time_s,value\n");
    for (int row = 0; row < 4000; row++) {
      double timeS = row < 2000 ? row : row - 2000 + 0.25;
      text.append(row < 2000 ? "face," : "rear,").append(timeS).append(',');
      text.append(row < 2000 ? 100 + timeS / 2 : 20 + timeS / 4).append('\n');
    }
    ByteArrayInputStream in = new ByteArrayInputStream(Logs.bytes(text.toString()));

    try (LogReader reader = LogReader.open(in, "log", LogSettings.AUTOMATIC)) {
      SensorLog log = reader.sensorLog(Arrays.asList("rear", "face"), 1);

      assertThat(log.timeS(0)).isEqualTo(1);
      assertThat(log.seriesC(0)).hasSize(1999).startsWith(20.25).endsWith(20 + 1999 / 4.0);
      assertThat(log.seriesC(1)).startsWith(100.5).endsWith(100 + 1999 / 2.0);
    }
  }
}
