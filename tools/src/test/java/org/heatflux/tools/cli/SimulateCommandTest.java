package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  private static final String PLATE =
      """
      sample_period_s = 0.5
      initial_c = 30
      [[layer]]
      thickness_mm = 10
      conductivity_w_mk = 50
      density_kg_m3 = 8000
      specific_heat_j_kgk = 500
      [[sensor]]
      depth_mm = 0
      noise_k = 0.1
      column = "Hot, side"
      [[sensor]]
      depth_mm = 10
      noise_k = 0.1
      """;
  private static final String STEP = "time_s,q_front_w_m2\n100,1e5\n140,1e5\n";

  @TempDir Path folder;

  private Run simulate(String wall, String flux, Object... flags) throws IOException {
    Path wallFile = Files.writeString(folder.resolve("w.toml"), wall);
    Path fluxFile = Files.writeString(folder.resolve("flux.csv"), flux);
    return Run.heatflux(
        Stream.concat(Stream.of("simulate", wallFile, fluxFile), Stream.of(flags)).toArray());
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
  }

  @Test
  void aMeasuredGasHeatsTheFaceAndGoesIntoTheLog() throws IOException {
    String front = PLATE + "[front]\nemissivity = 0.8\nconvection_w_m2k = 50\n";
    String measured = front + "gas_column = 'gas'\n[fluid]\ncolumn = 'gas'\n";
    String flux = "time_s,q_incident_w_m2,gas\n100,1e4,600\n140,1e4,600\n";
    Path truth = folder.resolve("truth.csv");
    List<String> log =
        simulate(measured, flux, "--no-noise", "--truth", truth).out().lines().toList();
    List<String> steady =
        simulate(front + "gas_c = 600", flux, "--no-noise").out().lines().toList();
    assertThat(log.get(0)).endsWith(",tc2_c,gas");
    assertThat(numbers(log.get(81)))
        .containsExactly(numbers(steady.get(81) + ",600"), within(1e-5));
    List<String> rows = Files.readAllLines(truth);
    assertThat(rows.get(0)).endsWith(",t_back_c,q_incident_w_m2,h_front_w_m2k");
    double[] last = numbers(rows.get(81));
    assertThat(last[5]).isCloseTo(1e4, within(0.01));
    assertThat(last[6]).isCloseTo(last[1] / (600 - last[3]), within(1e-4));
    assertThat(simulate(measured, STEP).err()).contains("flux.csv", "column 'gas'", "Add");
  }

  @Test
  void aSolidBodyTakesNoBackFlux() throws IOException {
    String rod = PLATE + "[shape]\nkind = 'cylinder'\nfront_diameter_mm = 20\nfront = 'outside'";
    Run run = simulate(rod, "time_s,q_front_w_m2,q_back_w_m2\n0,1,0\n9,1,1\n");
    assertThat(run.err()).contains("no back face", "Remove the column q_back_w_m2");
  }

  @Test
  void printsTheLogOfAnInsulatedPlateAndItsTruth() throws IOException {
    Path truth = folder.resolve("truth.csv");
    Run run = simulate(PLATE, STEP, "--no-noise", "--truth", truth);
    List<String> lines = run.out().lines().toList();
    assertThat(lines).hasSize(82).startsWith("time_s,\"Hot, side\",tc2_c", "100,30,30");
    // The mean has risen by q t / ρ c L = 100 K; the faces lie q L / 3k above and q L / 6k below.
    assertThat(numbers(lines.get(81)))
        .containsExactly(new double[] {140, 130 + 20 / 3.0, 130 - 10 / 3.0}, within(0.005));
    assertThat(run.err()).contains("taken as insulated");
    assertThat(Files.readAllLines(truth))
        .startsWith("time_s,q_front_w_m2,q_back_w_m2,t_front_c,t_back_c", "100,100000,0,30,30");
  }

  @Test
  void theSeedDecidesTheNoise() throws IOException {
    assertThat(simulate(PLATE, STEP).out())
        .isEqualTo(simulate(PLATE, STEP, "--seed", 1).out())
        .isNotEqualTo(simulate(PLATE, STEP, "--seed", 2).out());
  }

  @Test
  void startsSteadyUnderAnIncidentFluxAndAGivenBackFlux() throws IOException {
    double incidentWm2 = 5.670374419e-8 * 1e12 + 5000 / 0.5;
    String row = "," + incidentWm2 + ",5000\n";
    Run run =
        simulate(
            PLATE + "[front]\nemissivity = 0.5\nconvection_w_m2k = 0\n",
            "time_s,q_incident_w_m2,q_back_w_m2\n0" + row + "1" + row,
            "--steady",
            "--no-noise");
    assertThat(numbers(run.out().lines().toList().get(3)))
        .containsExactly(new double[] {1, 726.85, 725.85}, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time_s,flux;0,1;9,1                   | no column is named q_front_w_m2
          time_s,q_incident_w_m2;0,1;9,1        | has no [front]
          time_s,q_front_w_m2;0,1;4,;9,1        | no value at 4 s
          time_s,q_front_w_m2;0,1;0.1,1         | it lasts 0.1 s
          time_s,q_front_w_m2;0,-1e6;90,-1e6    | which no wall can reach
          """)
  void refusesABadFluxAndKeepsTheOldLog(String flux, String words) throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "old");
    Run run = simulate(PLATE, flux.replace(';', '\n') + "\n", "-o", log);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("flux.csv", words);
    assertThat(log).hasContent("old");
  }
}
