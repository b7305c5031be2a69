package org.heatflux.tools.flux;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.heatflux.tools.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FluxFileTest {
  static final String PLATE =
      """
      sample_period_s = 0.5
      initial_c = 20
      [[layer]]
      thickness_mm = 10
      conductivity_w_mk = 50
      density_kg_m3 = 8000
      specific_heat_j_kgk = 500
      [[sensor]]
      depth_mm = 0
      noise_k = 0.1
      [[sensor]]
      depth_mm = 10
      noise_k = 0.1
      """;

  @TempDir Path folder;

  private Run simulate(String wall, String flux) throws IOException {
    return Run.withInput(
        flux.replace('¶', '\n').getBytes(StandardCharsets.UTF_8),
        "simulate",
        Files.writeString(folder.resolve("wall.toml"), wall),
        "-",
        "--no-noise");
  }

  private static double lastFrontReading(Run run) {
    assertThat(run.exit()).as(run.err()).isZero();
    return Double.parseDouble(run.out().lines().reduce("", (a, b) -> b).split(",", -1)[1]);
  }

  /** 2 MJ/m² warm the plate by 50 K, and under 50 kW/m² its face stands q L / 3k above that. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_s,q_front_w_m2 (kW/m²)¶0,50¶40,50",
        "time_s,q_front_kw_m2¶0,50¶40,50",
        "time_s,q_front [W/cm2]¶0,5¶40,5",
        "time_s,q_front (Btu/h ft2)¶0,15849.9¶40,15849.9",
        "time_s,q_front_w_m2¶s,kW/m2¶0,50¶40,50",
        "time_s,q_front_w_m2,unit¶0,50,kW/m2¶40,50,kW/m2",
        "time_s,q_front_w_m2,q_back_w_m2,unit¶0,50,0,kW/m2¶40,50,0,kW/m2",
        "Time (min),Gauge (kW/m2)¶0,50¶0.66666667,50",
        "Cone at 50 kW/m2¶time_s,q_front_w_m2¶0,50000¶40,50000",
        "time_s,q_front_w_m2¶0,50 000¶40,50 000",
        "time_s;q_front_w_m2¶0;50.000,0¶40;50.000",
        "time_s,q_front_w_m2¶0,50000 W/m2¶40,50 kW/m2",
        "time_s,q_front_w_m2¶0,50000¶40,50000 W/m²",
        "time_s,q_front_w_m2¶0,0¶10,0¶10,50000¶50,50000"
      })
  void aFluxIsTheSameHoweverItIsWritten(String flux) throws IOException {
    assertThat(lastFrontReading(simulate(PLATE, flux))).isCloseTo(70 + 10 / 3.0, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_s,t_front_c (°F)¶0,68¶0,212¶9,212",
        "time_s,t_front_k¶0,293.15¶9,373.15",
        "time_s,t_front_c,q_back_w_m2¶s,°F,kW/m2¶0,68,1¶9,212,1"
      })
  void aFaceTemperatureKeepsItsScale(String flux) throws IOException {
    assertThat(lastFrontReading(simulate(PLATE, flux))).isCloseTo(100, within(0.005));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time_s;q_front_w_m2¶0;50.000¶40;50.000            | decimals or thousands
          time_s,q_front_w_m2¶,50000¶1,50000¶40,50000       | line 2: the time is missing
          time_s,q_front_w_m2¶0,1¶5,1¶5,2¶5,3¶9,3           | line 5: this is the third row
          time_s,q_front_w_m2¶0,1¶9,1¶5,2                   | line 4: time runs backwards
          time_s,q_front_w_m2¶0,1¶5,lots¶9,3                | line 3: 'lots'
          time_s,q_front_w_m2¶0,50 kW/m2¶9,50               | line 3: '50' in 'q_front_w_m2' has no unit
          time_s,q_front_w_m2 (mV)¶0,1¶9,1                  | no unit of heat flux
          time_s,q_front (W/m2K)¶0,1¶9,1                    | no unit of heat flux
          time_s,q_front¶0,1¶9,1                            | states no unit
          Flux in kW/m2¶time_s,q_front_w_m2¶0,1¶9,1         | line 1: this line gives another unit
          time_s,a (kW/m2),b (kW/m2)¶0,1,1¶9,1,1            | several hold a flux
          """)
  void aRefusalIsTrueAndNamesNoFlag(String flux, String words) throws IOException {
    Run run = simulate(PLATE, flux);

    assertThat(run.exit()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).contains(words).doesNotContain("--");
  }

  @Test
  void aGaugeMustSayWhichFluxItGivesIfTheWallTakesEither() throws IOException {
    String wall = PLATE + "[front]\nemissivity = 0.5\nconvection_w_m2k = 10\ngas_c = 20\n";
    Run incident = simulate(wall, "time_s,Incident gauge (kW/m2)¶0,50¶9,50");

    assertThat(simulate(wall, "time_s,Gauge (kW/m2)¶0,50¶9,50").err())
        .contains("'incident' or 'net'");
    assertThat(incident.err()).contains("in kW/m² is taken as the incident flux");
    assertThat(incident.out())
        .isEqualTo(simulate(wall, "time_s,q_incident_w_m2¶0,5e4¶9,5e4").out());
  }

  @Test
  void aSimulatedColumnIsInTheScaleThatItsNameStates() throws IOException {
    Run run = simulate(PLATE + "column = 'TC2 (°F)'", "time_s,q_front_w_m2¶0,0¶1,0");

    assertThat(run.out().lines()).startsWith("time_s,tc1_c,TC2 (°F)", "0,20,68");
  }
}
