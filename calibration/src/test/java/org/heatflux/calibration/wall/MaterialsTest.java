package org.heatflux.calibration.wall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.heatflux.calibration.design.internal.WallTolerances;
import org.heatflux.core.internal.review.Tolerance;
import org.heatflux.core.table.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaterialsTest {
  private static Layer layer(String keys) {
    String text =
        """
        sample_period_s = 1
        back.insulated = true
        sensor = [{depth_mm = 0, noise_k = 1}]
        [[layer]]
        thickness_mm = 1
        """;
    return WallFile.parse(text + keys, "w.toml").wall().layers().get(0);
  }

  @Test
  void aLayersOwnKeysOverrideItsMaterial() {
    Layer layer = layer("material = 'AISI-304'\ndensity_kg_m3 = 8000");
    assertThat(layer.name()).isEqualTo("aisi-304");
    assertThat(layer.densityKgM3()).isEqualTo(8000);
    assertThat(layer.conductivityWmK().at(526.85)).isCloseTo(22.6, withinPercentage(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"aluminum, aluminium", "ceramic fiber, ceramic-fibre", "316, aisi-316"})
  void aMisspeltNameGetsTheNearest(String typed, String meant) {
    assertThatThrownBy(() -> layer("material = '" + typed + "'"))
        .hasMessageStartingWith("w.toml, line 6: ")
        .hasMessageContaining("Did you mean \"" + meant + "\"");
  }

  /** Those from formulas, against Incropera's values at 300 K. Handbooks differ by 10 %. */
  @ParameterizedTest
  @CsvSource({
    "aisi-316, 13.4, 8238, 468",
    "stainless-steel, 14.9, 7900, 477",
    "carbon-steel, 51.9, 7817, 446",
    "aluminium, 237, 2702, 903",
    "alumina, 36.0, 3970, 765"
  })
  void agreesWithASecondSource(String name, double conductivity, double density, double heat) {
    Material material = Materials.named(name).orElseThrow();
    assertThat(material.conductivityWmK().at(27)).isCloseTo(conductivity, withinPercentage(10));
    assertThat(material.densityKgM3()).isCloseTo(density, withinPercentage(5));
    assertThat(material.specificHeatJKgK().at(27)).isCloseTo(heat, withinPercentage(5));
  }

  @Test
  void carbonSteelsTableHoldsTheHeatOfTheStandardsPeak() {
    Property heat = Materials.named("carbon-steel").orElseThrow().specificHeatJKgK();
    double exactJKg =
        666 * 135 + 13002 * Math.log(138 / 3.0) + 545 * 165 + 17820 * Math.log(169 / 4.0);
    assertThat(heat.integral(900) - heat.integral(600)).isCloseTo(exactJKg, withinPercentage(1));
  }

  @Test
  void everyTableStartsInARoom() {
    assertThat(Materials.all())
        .allSatisfy(
            material -> {
              assertThat(material.conductivityWmK().temperaturesC()[0]).isLessThan(30);
              assertThat(material.specificHeatJKgK().temperaturesC()[0]).isLessThan(30);
            });
  }

  @Test
  void anExtrapolatedTableKeepsItsSourcesValues() {
    Material brick = Materials.named("fireclay").orElseThrow();
    assertThat(brick.conductivityWmK().at(500)).isCloseTo(1.075, withinPercentage(1e-9));
    assertThat(brick.conductivityWmK().at(200)).isCloseTo(1.0, withinPercentage(1e-9));
    assertThat(brick.conductivityKnown()).isEqualTo(new Range(400, 1200));
    assertThat(Materials.named("aisi-310").orElseThrow().specificHeatJKgK().at(500)).isEqualTo(500);
  }

  /** A material that is known throughout, with all but the middle of its tables hidden. */
  @ParameterizedTest
  @CsvSource({"aisi-304", "aisi-316", "stainless-steel", "copper"})
  void theDoubtCoversWhatExtrapolationGetsWrong(String name) {
    Material whole = Materials.named(name).orElseThrow();
    Material guessed =
        new Material(
                name, "", middle(whole.conductivityWmK()), 1, middle(whole.specificHeatJKgK()), "")
            .extrapolatedTo(20, 900);
    for (double endC : new double[] {20, 900}) {
      double percent = 200 * new Tolerance(Tolerance.Kind.CAPACITY, 0, 1e-6, 400, 600).sizeAt(endC);
      assertThat(guessed.conductivityWmK().at(endC))
          .isCloseTo(whole.conductivityWmK().at(endC), withinPercentage(percent));
      assertThat(guessed.specificHeatJKgK().at(endC))
          .isCloseTo(whole.specificHeatJKgK().at(endC), withinPercentage(percent));
    }
  }

  @Test
  void aLayersOwnToleranceWinsAndIsWidenedOnlyWhereItsMaterialIsExtrapolated() {
    Wall wall =
        Wall.of(
            1,
            List.of(
                layer("material = 'fireclay'\nconductivity_percent = 3"),
                layer("material = 'fireclay'\nconductivity_w_mk = 1")),
            List.of());
    List<Tolerance> each = WallTolerances.of(wall).each();
    assertThat(each.get(0).sizeAt(500)).isEqualTo(0.03);
    assertThat(each.get(0).sizeAt(300)).isCloseTo(Math.hypot(0.03, 0.04), withinPercentage(1e-6));
    assertThat(each.get(2).sizeAt(300)).isEqualTo(0.05);
    assertThat(WallTolerances.of(wall).sizeText(WallTolerances.Source.CONDUCTIVITY))
        .isEqualTo("3 to 5 %");
  }

  private static Property middle(Property whole) {
    double[] pointsC = {400, 600};
    return Property.table(pointsC, Arrays.stream(pointsC).map(whole::at).toArray());
  }

  @Test
  void everyTableRisesInTemperature() {
    assertThat(Materials.all())
        .hasSizeGreaterThanOrEqualTo(12)
        .allSatisfy(
            material -> {
              assertThat(material.conductivityWmK().temperaturesC())
                  .isSorted()
                  .doesNotHaveDuplicates();
              assertThat(material.specificHeatJKgK().temperaturesC())
                  .isSorted()
                  .doesNotHaveDuplicates();
            });
  }
}
