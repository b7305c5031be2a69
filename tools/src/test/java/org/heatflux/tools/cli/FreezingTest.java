package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.heatflux.tools.cli.Run.heatflux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FreezingTest {
  @TempDir Path folder;
  private Path wall;
  private Path flux;
  private Path log;
  private Path result;

  @BeforeEach
  void writeTheCasting() throws IOException {
    heatflux("init", "casting", "--dir", folder);
    wall = folder.resolve("wall.toml");
    flux = Files.writeString(folder.resolve("flux.csv"), "time_s,q_front_w_m2\n0,-1e6\n15,-1e6\n");
    log = folder.resolve("log.csv");
    result = folder.resolve("result.csv");
  }

  @Test
  void whatCannotFollowTheFrontNamesTheMethodThatCan() {
    heatflux("simulate", wall, flux, "-o", log, "--truth", result);
    assertThat(result).content().contains(",melt_front_mm\n");
    Path table = folder.resolve("wall.table");
    assertRefused(heatflux("calibrate", wall, "-o", table));
    assertRefused(heatflux("calibrate", wall, "--method", "published-filter", "-o", table));
    assertRefused(heatflux("estimate", wall, log));
    for (String method : new String[] {"published-filter", "beck", "tikhonov", "kalman"}) {
      assertRefused(heatflux("estimate", wall, log, "--method", method));
    }
    assertThat(table).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "(?m)^melting_c.*, '', has latent_heat_j_kg but no melting_c",
    "(?m)^latent_heat.*, '', has melting_c but no latent_heat_j_kg",
    "initial_c = 720, initial_c = 660.32, solid or liquid"
  })
  void anIncompleteWallIsRefusedAtItsLine(String from, String to, String cause) throws IOException {
    Files.writeString(wall, Files.readString(wall).replaceAll(from, to));
    Run run = heatflux("simulate", wall, flux);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("line ", cause);
  }

  @Test
  @Tag("slow")
  void aRunThatDoesNotConvergeKeepsItsRows() throws IOException {
    String one = Files.readString(wall);
    Files.writeString(wall, one + "[[sensor]]\ndepth_mm = 6\nnoise_k = 0.3\n");
    heatflux("simulate", wall, flux, "-o", log);
    Files.writeString(wall, one + "[[sensor]]\ndepth_mm = 50\nnoise_k = 0.3\n");
    Run run = heatflux("estimate", wall, log, "--method", "conjugate-gradient", "-o", result);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("did not converge", "K off");
    assertThat(Files.readAllLines(result).stream().skip(1))
        .hasSize(31)
        .allMatch(row -> row.endsWith("not determined by the log"));
  }

  @Test
  void anUnstableRunKeepsItsRows() throws IOException {
    Files.writeString(
        wall,
        "sample_period_s = 1\n[[layer]]\nthickness_mm = 20\nconductivity_w_mk = 15\ndensity_kg_m3 = 7900\nspecific_heat_j_kgk = 480\n[[sensor]]\ndepth_mm = 4\nnoise_k = 0.1\n[back]\ninsulated = true\n");
    Files.writeString(flux, "time_s,q_front_w_m2\n0,0\n300,1e4\n");
    heatflux("simulate", wall, flux, "-o", log);
    Run run =
        heatflux("estimate", wall, log, "--method", "beck", "--future-steps", 1, "-o", result);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("unstable", "rows are kept");
    assertThat(result).content().contains("not determined by the log").doesNotContain(",ok");
  }

  private static void assertRefused(Run run) {
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("freezes or melts", "--method conjugate-gradient");
  }
}
