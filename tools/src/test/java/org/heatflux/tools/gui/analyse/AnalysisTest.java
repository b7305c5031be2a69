package org.heatflux.tools.gui.analyse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.series.Progress;
import org.heatflux.tools.cli.Run;
import org.heatflux.tools.estimate.Probe;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.results.internal.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisTest {
  private static final String WALL =
      """
      sample_period_s = 1
      layer = [{thickness_mm = 4, conductivity_w_mk = 40, density_kg_m3 = 8000, specific_heat_j_kgk = 500}]
      sensor = [{depth_mm = 1, noise_k = 0.05}]
      back.insulated = true
      """;

  @TempDir Path folder;

  @Test
  void anAmbiguousLogOffersItsColumnsAndThenGivesWhatTheCommandDoes() throws IOException {
    Path wall = Files.writeString(folder.resolve("wall.toml"), WALL);
    String rows =
        IntStream.range(0, 1100)
            .mapToObj(t -> t + ";21;" + (t / 20 == 3 ? "OVER" : 20 + t / 4.0) + "\n")
            .collect(Collectors.joining());
    Path log = Files.writeString(folder.resolve("log.csv"), "time_s;TC1;TC2\n" + rows);
    Probe probe = Probe.read(wall);
    LogPreview unclear =
        LogPreview.of(log, LogSettings.AUTOMATIC, probe, Method.FILTER, Progress.NONE);
    assertThat(unclear.offered()).containsExactly("TC1", "TC2");
    assertThat(unclear.problem()).contains("--columns");

    LogSettings settings = LogSettings.AUTOMATIC.withColumns(List.of("TC2"));
    LogPreview preview = LogPreview.of(log, settings, probe, Method.FILTER, Progress.NONE);
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    Analysis.of(
            Request.of(probe, Settings.of(Method.FILTER), settings), log, preview, Progress.NONE)
        .writeCsv(csv, false);
    assertThat(csv.toString(UTF_8))
        .contains("no reading on sensor 1")
        .isEqualTo(Run.heatflux("estimate", wall, log, "--columns", "TC2").out());
  }
}
