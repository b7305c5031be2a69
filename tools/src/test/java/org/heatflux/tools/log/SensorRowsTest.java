package org.heatflux.tools.log;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heatflux.calibration.series.SensorLog;
import org.heatflux.core.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a wall's sensors are given: which columns, on which grid. */
class SensorRowsTest {
  /** The first sensor's readings, a second apart. */
  private static double[] first(int sensors, String text) {
    try (LogReader reader =
        LogReader.open(new ByteArrayInputStream(Logs.bytes(text)), "log", LogSettings.AUTOMATIC)) {
      SensorLog log = reader.sensorLog(Collections.nCopies(sensors, null), 1);
      return IntStream.range(0, log.rows()).mapToDouble(r -> log.temperatureC(0, r)).toArray();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | time,valve,TC1,TC2¶0,1,20,30¶1,1,21,31
          2 | time,Ambient,front,back¶0,1,20,30¶1,1,21,31
          1 | time,Uc_Temp,Temp¶0,1,20¶1,1,21
          2 | time,event,TC1,TC2¶0,,20,30¶1,,21,31
          """)
  void columnsThatAreNotSensorsArePassedOver(int sensors, String text) {
    assertThat(first(sensors, text)).containsExactly(20, 21);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | time,TC1,TC2,TC3,TC4,TC5¶0,1,2,3,4,5¶1,1,2,3,4,5
          1 | time,plate,Furnace temp¶0,20,900¶1,21,900
          2 | time,front,middle,back¶0,,20,30¶1,,21,31
          2 | time,TC1,Ambient¶0,20,30¶1,21,31
          2 | time,TC1¶0,20¶1,21
          """)
  void aChoiceOfColumnsIsNeverGuessed(int sensors, String text) {
    assertThatThrownBy(() -> first(sensors, text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("--columns");
  }

  @Test
  void unevenTimesAreInterpolated() {
    assertThat(first(1, "time_s,TC1¶0,20¶0.8,28¶2.2,14¶3,50¶"))
        .containsExactly(new double[] {20, 26, 16, 50}, within(1e-9));
  }

  @Test
  void aFastLogIsAveragedWithoutLag() {
    // The line 20 + 4t, plus a disturbance that has no mean and no slope within a period.
    assertThat(first(1, "time_s,TC1¶0,20¶0.25,22¶0.5,21¶0.75,22¶1,25¶"))
        .containsExactly(new double[] {20, 24}, within(1e-9));
  }

  @Test
  void nothingIsMadeUpInAHoleOrBesideABadReading() {
    assertThat(first(1, "time_s,TC1¶0,20¶1,21¶5,25¶6,26¶6.9,NAN¶7.9,28¶8.9,28¶"))
        .containsExactly(20, 21, NaN, NaN, NaN, 25, 26, NaN, 28);
  }

  @Test
  void aPeriodThatDoesNotSuitIsReportedWithItsLine() {
    assertThatThrownBy(() -> first(1, "time_s,TC1¶0,20¶5,21¶10,22¶"))
        .hasMessageContainingAll("line 3", "5 s apart", "Use the wall file");
    assertThatThrownBy(() -> first(1, "time,TC1¶0,20¶1000,21¶2000,22¶"))
        .hasMessageContainingAll("line 3", "--time-unit: ms");
    String slowsDown =
        IntStream.range(0, 80)
            .mapToObj(i -> Math.max(i, 2 * i - 40) + ",20¶")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> first(1, "time_s,TC1¶" + slowsDown))
        .hasMessageContainingAll("line 43", "2 s apart");
    assertThatThrownBy(() -> first(1, "time_s,TC1¶0,20¶1,20¶2,20¶2000000,20¶"))
        .hasMessageContainingAll("line 5", "limit of 1000000");
  }
}
