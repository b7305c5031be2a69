package org.heatflux.tools.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.heatflux.calibration.wall.Layer;
import org.heatflux.calibration.wall.Material;
import org.heatflux.calibration.wall.Materials;
import org.heatflux.calibration.wall.WallFile;
import org.junit.jupiter.api.Test;

class MaterialsCommandTest {
  @Test
  void listsRangesAndSources() {
    assertThat(Run.heatflux("materials").out()).contains("aisi-304: -73 to 1227 °C", "Incropera");
  }

  @Test
  void marksWhatIsExtrapolated() {
    assertThat(Run.heatflux("materials", "fireclay").out().replace("\n#", ""))
        .contains("20 to 1200 °C", "The conductivity is extrapolated below 400 °C.");
    assertThat(Run.heatflux("materials", "copper").out()).doesNotContain("extrapolated");
  }

  @Test
  void printsTablesThatAWallFileTakes() {
    for (Material material : Materials.all()) {
      String text =
          """
          sample_period_s = 1
          sensor = [{depth_mm = 0, noise_k = 1}, {depth_mm = 1, noise_k = 1}]
          [[layer]]
          thickness_mm = 1
          """
              + Run.heatflux("materials", material.name()).out();
      Layer layer = WallFile.parse(text, "w.toml").wall().layers().get(0);
      assertThat(layer.conductivityWmK().at(450))
          .isCloseTo(material.conductivityWmK().at(450), withinPercentage(1e-3));
    }
  }

  @Test
  void offersTheNearestName() {
    Run run = Run.heatflux("materials", "coper");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("Did you mean 'copper'?");
  }
}
