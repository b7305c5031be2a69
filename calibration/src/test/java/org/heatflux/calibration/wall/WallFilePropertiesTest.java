package org.heatflux.calibration.wall;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.heatflux.calibration.wall.WallFileTest.PROBE;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import net.jqwik.api.constraints.StringLength;
import org.heatflux.core.input.BadInputException;

class WallFilePropertiesTest {
  private static final List<String> ODD_VALUES =
      List.of(
          "0",
          "-1",
          "1e999",
          "nan",
          "-inf",
          "99999999999999999999",
          "0x10",
          "true",
          "\"3\"",
          "''",
          "[]",
          "[[]]",
          "[[1, 2], 3]",
          "{}",
          "{a = 1}",
          "[{}]",
          "2024-02-30",
          "2024-01-01",
          "25:00:00",
          "1979-05-27T07:32:00+99:00",
          "\"\\u12\"",
          "\"\\UFFFFFFFF\"",
          "\"\"\"",
          "[",
          "");

  @net.jqwik.api.Property(seed = "3", tries = 60)
  void whatTheEditorWritesIsReadBack(
      @ForAll @DoubleRange(min = 10, max = 5000) @Scale(6) double thicknessMm,
      @ForAll @DoubleRange(min = -1000, max = 1000) @Scale(9) double offsetK,
      @ForAll @StringLength(max = 12) String typed) {
    String column = "a" + typed + "z";
    String text =
        WallEditor.of(PROBE)
            .set(WallEditor.layer(0), "thickness_mm", thicknessMm)
            .set(WallEditor.sensor(1), "offset_k", offsetK)
            .set(WallEditor.sensor(1), "column", column)
            .text();
    Wall wall = WallFile.parse(text, "w.toml").wall();
    assertThat(wall.layers().get(0).thicknessM())
        .isCloseTo(thicknessMm / 1000, withinPercentage(1e-9));
    assertThat(wall.sensors().get(1).offsetK()).isEqualTo(offsetK);
    assertThat(wall.sensors().get(1).column()).isEqualTo(column);
    assertThat(text).contains("# at 20 °C");
  }

  @net.jqwik.api.Property(seed = "6", tries = 40)
  void aWallThatIsWrittenIsReadBackTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    Wall blank = wallOf(1 + random.nextInt(4), 1 + random.nextInt(3));
    WallEditor editor = WallEditor.of(textOf(blank.layers().size(), blank.sensors().size()));
    List<Layer> layers = new ArrayList<>();
    for (int l = 0; l < blank.layers().size(); l++) {
      // The editor gives a table's values six digits, as many as any handbook has.
      Property conductivity =
          Property.table(
              new double[] {random.nextDouble(-200, 20), random.nextDouble(100, 2000)},
              random.ints(2, 10, 400_000).mapToDouble(mW -> mW / 1000.0).toArray());
      double contactM2KW = l + 1 < blank.layers().size() ? random.nextDouble(1e-3) : 0;
      Layer layer =
          new Layer(
              "copper",
              random.nextDouble(1e-4, 0.3),
              conductivity,
              random.nextDouble(50, 2e4),
              Property.constant(random.nextDouble(100, 2000)),
              contactM2KW);
      layers.add(layer);
      editor =
          editor
              .set(WallEditor.layer(l), "thickness_mm", 1000 * layer.thicknessM())
              .set(WallEditor.layer(l), "conductivity_w_mk", conductivity)
              .set(WallEditor.layer(l), "density_kg_m3", layer.densityKgM3())
              .set(WallEditor.layer(l), "specific_heat_j_kgk", layer.specificHeatJKgK())
              .set(WallEditor.layer(l), "contact_resistance_m2k_w", contactM2KW);
    }
    List<Sensor> sensors = new ArrayList<>();
    for (int s = 0; s < blank.sensors().size(); s++) {
      Sensor sensor =
          new Sensor(
              random.nextDouble(new Geometry(layers, Shape.FLAT).thicknessM()),
              random.nextDouble(1e-3, 2),
              random.nextDouble(10),
              random.nextGaussian(),
              "tc " + s);
      sensors.add(sensor);
      editor =
          editor
              .set(WallEditor.sensor(s), "depth_mm", 1000 * sensor.depthM())
              .set(WallEditor.sensor(s), "noise_k", sensor.noiseK())
              .set(WallEditor.sensor(s), "lag_s", sensor.lagS())
              .set(WallEditor.sensor(s), "offset_k", sensor.offsetK())
              .set(WallEditor.sensor(s), "column", "tc " + s);
    }
    assertThat(WallFile.parse(editor.text(), "w.toml").wall())
        .usingRecursiveComparison()
        .ignoringFieldsMatchingRegexes(".*(integrals|slopes)")
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-9 * Math.abs(b), Double.class)
        .isEqualTo(blank.withLayersAndSensors(layers, sensors));
  }

  @Provide
  Arbitrary<String> charsets() {
    return Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
  }

  @net.jqwik.api.Property(seed = "4", tries = 40)
  void anEditorsHabitsChangeNothing(
      @ForAll("charsets") String charset, @ForAll boolean marked, @ForAll Random random)
      throws IOException {
    StringBuilder saved = new StringBuilder(marked && charset.startsWith("UTF") ? "\uFEFF" : "");
    for (String line : PROBE.lines().toList()) {
      saved.append(pick(random, List.of("", "\t", "  "))).append(line);
      saved.append(pick(random, List.of("", " ", "\t# µ, ±")));
      saved.append(pick(random, List.of("\r\n", "\n", "\r", "\r\r\n", "\r\n\r\n")));
    }
    Path file = Files.createTempFile("wall", ".toml");
    try {
      Files.write(file, saved.toString().stripTrailing().getBytes(Charset.forName(charset)));
      assertThat(WallFile.read(file).wall())
          .usingRecursiveComparison()
          .isEqualTo(WallFile.parse(PROBE, "w.toml").wall());
    } finally {
      Files.delete(file);
    }
  }

  @net.jqwik.api.Property(seed = "5", tries = 300)
  void oddValuesAndMovedLinesAreReadOrRefusedByName(@ForAll Random random) {
    List<String> lines = new ArrayList<>(PROBE.lines().toList());
    int at = random.nextInt(lines.size());
    String line = lines.get(at);
    switch (random.nextInt(6)) {
      case 0 -> Collections.swap(lines, at, random.nextInt(lines.size()));
      case 1 -> lines.add(random.nextInt(lines.size()), line);
      case 2 -> lines.set(at, line.substring(0, random.nextInt(line.length())));
      default ->
          lines.set(
              at,
              line.replaceAll("=.*|[\\[\\]]", "")
                  + (line.contains("=") ? "= " : " = ")
                  + pick(random, ODD_VALUES));
    }
    try {
      assertThat(WallFile.parse(String.join("\n", lines), "w.toml").wall().thicknessM())
          .isPositive();
    } catch (BadInputException e) {
      assertThat(e).hasMessageStartingWith("w.toml").message().hasLineCount(1);
    }
  }

  @Example
  void takesFiftyLayersAndSixteenSensorsAndNoMore() {
    assertThat(wallOf(50, 16).layers()).hasSize(50);
    assertThatThrownBy(() -> wallOf(51, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("51 layers, and the limit is 50");
    assertThatThrownBy(() -> wallOf(1, 17))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("17 sensors, and the limit is 16");
  }

  private static Wall wallOf(int layers, int sensors) {
    return WallFile.parse(textOf(layers, sensors), "w.toml").wall();
  }

  private static String textOf(int layers, int sensors) {
    return "sample_period_s = 1\n[back]\ninsulated = true\n"
        + "[[layer]]\nthickness_mm = 1\nmaterial = 'copper'\n".repeat(layers)
        + "[[sensor]]\ndepth_mm = 1\nnoise_k = 0.1\n".repeat(sensors);
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
