package org.heatflux.tools.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.tools.log.Logs.bytes;
import static org.heatflux.tools.log.Logs.refusal;
import static org.heatflux.tools.log.Logs.rows;

import java.nio.charset.Charset;
import org.heatflux.tools.log.internal.cells.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormsTest {
  private static final String CLEAN = "0,20,30.5 1,25,35 2,100,40";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_s,tc1_c,tc2_c¶0,20,30.5¶1,25,35¶2,100,40",
        "sep=;¶Zeit;T1;T2¶0;20,0;30,5¶1;25,0;35,0¶2;100,0;40,0¶",
        "TIME\tA1\tB1\t¶0\t20\t30,5\t¶1\t25\t35\t¶2\t100\t40\t¶",
        "# time (s)  TC 1  TC 2¶  0  20  30.5¶  1  25  35¶  2 100  40¶",
        "\"time\", \"a, left\", \"b\"¶\"0\", \"20\", \"30,5\"¶\"1\", \"25\", \"35\"¶\"2\", \"100\", \"40\"",
        "Run 7¶Operator:,JS¶Samples,3¶¶time,TC1,TC2¶s,°C,°C¶,,¶0,20,30.5¶¶1,25,35¶2,100,40¶",
        "0,20,30.5¶1,25,35¶2,100,40¶",
        "No,time,TC1,Flux (W/m2),TC2,note¶1,0,20,9,30.5,a¶2,1,25,9,35,¶3,2,100,9,40,b¶",
        "time,TC1,TC2¶0,20,30.5¶# door¶1,25,35¶time,TC1,TC2¶2,100,40¶Max,100,40¶",
        "time,TC1,TC2¶0,20,30.5¶1,25,35¶1,25,35¶2,100,40¶",
        "time,TC1,TC2,event¶0,20,30.5,¶1,25,35,¶1,,,Logged¶2,100,40,¶",
        "time,TC1,TC2¶0,+2.0E+01,+3.05E+01¶1,+2.5E+01,+3.5E+01¶2,+1.0E+02,+4.0E+01¶",
        "time,TC1,TC2¶0 s,68 °F,86.9 °F¶1 s,77 °F,95 °F¶2 s,212 °F,104 °F¶",
        "time,TC1,TC2¶[s],[K],[K]¶0,293.15,303.65¶1,298.15,308.15¶2,373.15,313.15¶",
        "time,TC1 (°F),TC2 [K]¶0,68,303.65¶1,77,308.15¶2,212,313.15¶",
        "time,TempF,Temp2F¶0,68,86.9¶1,77,95¶2,212,104¶",
        "time,temp_f_1,temp_f_2¶0,68,86.9¶1,77,95¶2,212,104¶",
        "time,Value,Unit,Value,Unit¶0,68,DEGREE F,86.9,F¶1,77,DEGREE F,95,F¶2,212,DEGREE F,104,F¶",
        "time,TC1 (K) °C,TC2 (K) °C¶0,20,30.5¶1,25,35¶2,100,40¶",
        "time,TC1,TC2¶Type,K,K¶s,°F,°F¶0,68,86.9¶1,77,95¶2,212,104¶",
        "time,TC1 (F),TC2 (F),note¶0,68,86.9,¶1,77,95,time zero¶2,212,104,¶",
        "time,Temp Outer,Multimeter¶0,20,30.5¶1,25,35¶2,100,40¶",
        "time,T_w,tc_5_mm¶0,20,30.5¶1,25,35¶2,100,40¶",
      })
  void eachFormReadsAsTheCleanFile(String text) {
    assertThat(rows(text)).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void everyEncodingAndLineEndKeepsTheUnit(String charset, boolean mark) {
    for (String end : new String[] {"\n", "\r\n", "\r"}) {
      String text = "time,TC1 °F,TC2 °F¶0,68,86.9¶1,77,95¶2,212,104¶".replace("¶", end);
      assertThat(rows(((mark ? "\uFEFF" : "") + text).getBytes(Charset.forName(charset)), ""))
          .isEqualTo(CLEAN);
    }
  }

  @Test
  void spacesBetweenDecimalCommasAreNotThousands() {
    assertThat(rows("1 200,5 210,2¶2 201,5 211,2¶")).isEqualTo("1,200.5,210.2 2,201.5,211.2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NAN",
        "OVER",
        "9.9E+37",
        "-9.9E+37",
        "+9.90000000E+37",
        "-9999",
        "",
        "#N/A",
        "+++++",
        "3276.7",
        "7999"
      })
  void aBadReadingIsAGap(String mark) {
    assertThat(rows("time,TC1,TC2¶0,%s,30¶1,21,31¶2,22,%s¶".formatted(mark, mark)))
        .isEqualTo("0,,30 1,21,31 2,22,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,TC1¶0,68¶1,oops¶2,77              | line 3 | --gap-mark oops | 0,68 1, 2,77
          Temperatures in °F¶time,TC1¶0,68¶1,77  | line 1 | --unit F        | 0,20 1,25
          Temperature (K)¶time,TC1¶0,300¶1,301   | line 1 | --unit K        | 0,26.85 1,27.85
          time,Note,TC1¶0,in °F,68¶1,ok,77       | line 2 | --unit F        | 0,20 1,25
          time,TC1 (K)¶0,20¶1,25                 | line 1 | --unit C        | 0,20 1,25
          time,T_f¶0,20¶1,25                     | line 1 | --unit C        | 0,20 1,25
          time,TC1 (°F),TC2¶0,68,68¶1,77,77      | line 1 | --unit F        | 0,20,20 1,25,25
          time;TC1¶0;1,020¶1;1,025               | line 2 | --decimal point | 0,1020 1,1025
          TC1,TC2¶20,30¶21,31                    | line 1 | --period 2      | 0,20,30 2,21,31
          """)
  void aRefusalNamesTheLineAndTheFlagThatSettlesIt(
      String text, String line, String flag, String settled) {
    assertThat(refusal(text)).contains(line + ":", flag.substring(0, flag.indexOf(' ')));
    assertThat(rows(bytes(text), flag)).isEqualTo(settled);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time,TC1,TC2¶0,20,30¶1,21,5,31¶2,22,32         | line 3: the number '31' stands beyond
          time,TC1¶0,20¶1,"21¶2,22¶3,23¶                 | line 3: a quote is not closed
          time,TC1 (C)¶0,20¶1,21¶time,TC1 (F)¶2,70¶3,71  | line 4: a different header
          time,TC1¶NaN,20¶1,21¶2,22                      | line 2: 'NaN' is not a time
          time,TC1¶,20¶1,21¶2,22                         | line 2: the time is missing
          time,TC1¶n/a,20¶1,21¶2,22                      | line 2: 'n/a' is not a time
          time,TC1¶s,°C¶,20¶,20¶1,21¶2,22                | line 3: the time is missing
          time,TC1¶,20¶# on¶1,21¶2,22                    | line 2: the time is missing
          time,TC1¶-,20¶10:00:01,21¶10:00:02,22          | line 2: '-' is not a time
          ,20,30¶1,21,31¶2,22,32                         | line 1: the time is missing
          NaN,20,30¶1,21,31¶2,22,32                      | line 1: 'NaN' is not a time
          1O:00:00,20,30¶10:00:01,21,31¶10:00:02,22,32   | line 1: '1O:00:00' is not a time
          time,TC1¶0,20¶,21¶2,22                         | line 3: the time is missing
          time,TC1¶                                      | no row of numbers
          """)
  void aDamagedTableIsRefused(String text, String message) {
    assertThat(refusal(text)).contains(message);
  }

  @Test
  void theOutputIsNamedInCelsiusAndTheReadingIsExplained() {
    var run =
        Logs.run(
            bytes("Run 7¶time;TC (a) (°F);=TC2 °C;Volts¶0;68,0;20;1¶1;NAN;21;1¶"), "--columns 2,3");
    assertThat(run.out()).isEqualTo("time_s,TC (a)_c,'=TC2 °C\n0,20,20\n1,,21\n");
    assertThat(run.err())
        .contains("semicolon-separated, decimal commas", "names on line 2", "seconds (assumed)")
        .contains("'TC (a) (°F)' in °F", "Not used: 'Volts'", "bad or missing readings: 1");
  }

  @Test
  void filesPastALimitOrOfAnotherKindAreRefused() {
    assertThat(refusal("time,TC1¶0,20¶1," + "7".repeat(Limits.LINE_CHARACTERS) + "¶"))
        .contains("line 3", "limit of 100000 characters");
    assertThat(refusal("0" + ",20".repeat(Limits.COLUMNS))).contains("limit of 2000 columns");
    assertThat(refusal("title¶".repeat(Limits.SAMPLE_ROWS) + "0,20¶1,21¶"))
        .contains("up to line 1200");
    assertThat(refusal("")).contains("nothing in it");
    assertThat(refusal(new byte[] {0x1F, (byte) 0x8B, 8}, "")).contains("Unpack it");
    assertThat(refusal(new byte[] {1, 2, 3, 4, 5, 6, 7}, "")).contains("neither text");
  }

  @Test
  void aFirstRowWithNoTimeIsAReadingWhenRowsAreCountedAndChannelNumbersAreNot() {
    assertThat(Logs.rows(bytes("time,TC1¶n/a,20¶1,21¶2,22"), "--period 2"))
        .isEqualTo("0,20 2,21 4,22");
    assertThat(Logs.rows(bytes("TC1,TC2¶NAN,20¶31,21¶33,22"), "--period 2"))
        .isEqualTo("0,,20 2,31,21 4,33,22");
    assertThat(Logs.rows(",101,102¶0,20,30¶1,21,33")).isEqualTo("0,20,30 1,21,33");
  }
}
