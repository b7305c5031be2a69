package org.heatflux.tools.gui.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.heatflux.calibration.wall.Back;
import org.heatflux.calibration.wall.Fluid;
import org.heatflux.calibration.wall.Sensor;
import org.heatflux.calibration.wall.Shape;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallEditor;
import org.heatflux.calibration.wall.WallEditor.Place;
import org.heatflux.core.input.Section;
import org.heatflux.tools.examples.Examples;
import org.heatflux.tools.report.WallSketch;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WallDocumentTest {
  private static final Place FIRST_SENSOR = WallEditor.sensor(0);

  @TempDir Path folder;
  private final WallDocument document = new WallDocument();

  @BeforeEach
  void openTwoLayers() {
    document.open(Examples.named("two-layer"));
  }

  private Wall wall() {
    return document.wall().orElseThrow().wall();
  }

  private boolean blames(Place place, String key) {
    Section table = WallEdits.table(document.root().orElseThrow(), place).orElseThrow();
    return document.problem().orElseThrow().concerns(table, key);
  }

  @Test
  void anEditChangesOneValueAndSavingKeepsTheRest() {
    String before = document.text();
    document.edit(wall -> wall.typed(FIRST_SENSOR, "depth_mm", " 2,5 "));
    assertThat(document.isEdited()).isTrue();
    document.saveAs(folder.resolve("probe.toml"));
    assertThat(document.isEdited()).isFalse();
    assertThat(folder.resolve("probe.toml"))
        .hasContent(before.replace("depth_mm = 3 ", "depth_mm = 2.5 "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"14", "-1", "two", "1,500", "2 mm", "\"", ""})
  void aWrongValueLeavesNoWallAndIsBlamedOnItsField(String typed) {
    document.edit(wall -> wall.typed(FIRST_SENSOR, "depth_mm", typed));
    assertThat(document.wall()).isEmpty();
    assertThat(blames(FIRST_SENSOR, "depth_mm")).isTrue();
    assertThat(blames(FIRST_SENSOR, "lag_s")).isFalse();
    assertThat(blames(WallEditor.sensor(1), "depth_mm")).isFalse();
  }

  @Test
  void aDragIsUndoneInOneStep() {
    String before = document.text();
    document.setText(new WallEdits(before).sensorAt(0, 2).text(), false);
    document.setText(new WallEdits(before).sensorAt(0, 1).text(), true);
    document.undo();
    assertThat(document.text()).isEqualTo(before);
    assertThat(document.isEdited()).isFalse();
    document.redo();
    assertThat(wall().sensors().get(0).depthM()).isEqualTo(0.001);
  }

  @Test
  void sensorsOnFacesFollowAThickness() {
    document.edit(wall -> wall.typed(WallEditor.layer(0), "thickness_mm", "1.2"));
    assertThat(wall().sensors().stream().mapToDouble(Sensor::depthM).toArray())
        .containsExactly(new double[] {0.0012, 0.0112}, within(1e-12));
  }

  @Test
  void aChosenMaterialIsNotOverruledByOldValues() {
    document.edit(wall -> wall.ownMaterial(0).typed(WallEditor.layer(0), "density_kg_m3", "1234"));
    assertThat(wall().layers().get(0).densityKgM3()).isEqualTo(1234);
    document.edit(wall -> wall.material(0, "alumina"));
    assertThat(wall().layers().get(0).densityKgM3())
        .isEqualTo(wall().layers().get(1).densityKgM3());
  }

  @Test
  void addingAndRemovingLeaveAWallThatWorks() {
    document.edit(wall -> wall.withLayer().withSensor().back("cooled").back("insulated"));
    assertThat(wall().layers()).hasSize(3);
    assertThat(wall().sensors().get(2).depthM()).isEqualTo(0.008);
    assertThat(wall().back()).isEqualTo(Back.INSULATED);
    document.edit(
        wall ->
            wall.typed(WallEditor.layer(1), WallEdits.CONTACT, "1e-4")
                .without(WallEditor.layer(2)));
    assertThat(wall().layers()).hasSize(2);
  }

  @Test
  void everyBackLeadsToEveryOtherAndIsShownAsChosen() {
    List<String> kinds =
        List.of("unknown", "passive", "insulated", "cooled", "held", "semi-infinite");
    for (String from : kinds) {
      for (String to : kinds) {
        document.edit(wall -> wall.back(from).back(to));
        assertThat(document.problem()).as(from + " to " + to).isEmpty();
        assertThat(WallSketch.backOf(document.root().orElseThrow())).isEqualTo(to);
      }
    }
    document.edit(wall -> wall.typed(WallEditor.layer(1), "thickness_mm", ""));
    assertThat(wall().isSemiInfinite()).isTrue();
    document.edit(wall -> wall.back("held"));
    assertThat(wall().thicknessM()).isCloseTo(0.026, within(1e-12));
  }

  @Test
  void aShapeComesAndGoesWithoutATrace() {
    String flat = document.text();
    document.edit(wall -> wall.shape("cylinder").shape("sphere").frontSide("inside"));
    assertThat(wall().shape()).isEqualTo(new Shape(Shape.Kind.SPHERE, 0.078, true));
    document.edit(wall -> wall.shape("flat"));
    assertThat(document.text()).isEqualTo(flat);
  }

  @Test
  void aRodStaysSolidWithItsSensorOnTheAxis() {
    document.open(Examples.named("quench-probe"));
    document.edit(wall -> wall.typed(WallEdits.SHAPE, WallEdits.DIAMETER, "10"));
    assertThat(wall().geometry().isSolid()).isTrue();
    assertThat(wall().sensors().get(0).depthM()).isEqualTo(0.005);
  }

  @Test
  void aFluidIsSteadyOrLoggedOrAbsent() {
    Place fluid = WallEditor.section("fluid");
    document.edit(wall -> wall.typed(fluid, "temperature_c", "40").typed(fluid, "column", "4"));
    assertThat(wall().fluid()).isEqualTo(Fluid.measuredIn("4"));
    document.edit(wall -> wall.typed(fluid, "column", ""));
    assertThat(wall().fluid()).isNull();
  }

  @Test
  void keysThatTheFormDoesNotKnowSurvive() {
    document.setText(
        document.text().replace("thickness_mm = 10", "thickness_mm = 10\nlater = 7"), false);
    document.edit(
        wall -> wall.material(1, "aisi-304").typed(WallEditor.layer(1), "thickness_mm", "9"));
    assertThat(document.text()).contains("thickness_mm = 9\nlater = 7");
  }

  @Test
  void aBrokenFileOpensToBeMended() throws IOException {
    document.open(
        Files.writeString(folder.resolve("a (1).toml"), "\uFEFF# mine\r\nlayer = = 3\r\n"));
    assertThat(document.text()).isEqualTo("# mine\nlayer = = 3\n");
    assertThat(document.problem().orElseThrow().line()).isEqualTo(2);
    assertThat(document.root()).isEmpty();
  }
}
