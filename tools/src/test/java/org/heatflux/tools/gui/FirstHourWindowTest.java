package org.heatflux.tools.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Frame;
import java.awt.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.cli.Run;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * An engineer who has only a logger's file. Needs a display of its own; .ci/window gives it one.
 */
@EnabledIfSystemProperty(named = "heatflux.window", matches = "true")
class FirstHourWindowTest {
  private static final String BLOCK =
      """
      sample_period_s = 1
      initial_c = 20
      layer = [{thickness_mm = 40, material = "aisi-304"}]
      sensor = [{depth_mm = 3.3, noise_k = 0.1}, {depth_mm = 20, noise_k = 0.1}]
      back.insulated = true
      """;

  /** 100 kW/m² for 300 s, which is 30 MJ/m². */
  private static final String PULSE =
      "time_s,q_front_w_m2\n0,0\n100,0\n130,100000\n400,100000\n430,0\n700,0\n";

  @TempDir Path folder;
  private Driver user;
  private CompletableFuture<Run> window;

  @BeforeEach
  void open() throws Exception {
    user = new Driver();
  }

  @AfterEach
  void quit() throws Exception {
    user.picture("last");
    user.press("File");
    user.press("Quit");
    if (Driver.read(
        () ->
            Stream.of(Frame.getFrames())
                .anyMatch(f -> f.isShowing() && f.getTitle().contains("(edited)")))) {
      user.press("Discard");
    }
    assertThat(window.get(60, TimeUnit.SECONDS).exit()).isZero();
  }

  @Test
  void fromALogToASignedNumber() throws Exception {
    window = CompletableFuture.supplyAsync(() -> Run.heatflux("gui"));
    describeTheWall(swappedLog());
    user.find(JTextArea.class, warning -> warning.getText().contains("swapped"));
    user.picture("warning");
    user.press("Swap");
    assertThat(covers(user.awaitText("Total heat", "MJ/m²"), 30)).isTrue();
    readAndZero();
    user.pick("chart", "Flux and misfits");
    user.picture("misfits");
    fit();
    assertThat(Files.readString(export("Report", "report.html"))).contains("Zeroed", "[fitted]");
    user.press("Export ▾");
    user.picture("exports");
    assertThat(FilterTable.read(export("Table tuned", "tuned.table")).samplePeriodS()).isEqualTo(1);
    user.press("Help");
    user.press("Tutorial");
    user.awaitText("manual", "Tutorial");
    user.picture("manual");
    JFrame manual = user.find(JFrame.class, frame -> frame.getTitle().contains("manual"));
    SwingUtilities.invokeAndWait(manual::dispose);
  }

  @Test
  void twoQuenchProbesGiveTheirHTables() throws Exception {
    Run.heatflux("init", "quench-probe", "--dir", folder);
    Path wall = folder.resolve("wall.toml");
    Path log =
        Files.write(
            folder.resolve("quench.csv"),
            Run.heatflux("simulate", wall, folder.resolve("flux.csv"))
                .out()
                .lines()
                .map(row -> row + "," + row.split(",", -1)[1].replace("tc1", "tc2"))
                .toList());
    window = CompletableFuture.supplyAsync(() -> Run.heatflux("gui", wall));
    user.turnTo("Analyse");
    user.press("Open a log");
    user.choose(log);
    user.press("Add a probe");
    user.pick("probe", "probe 2");
    user.pick("chart", "h against surface temperature");
    user.hover(user.named(JComponent.class, "analysis plot"), 0.6);
    user.awaitText("pointed", "W/m² K");
    user.picture("quench");
    user.press("Export ▾");
    assertThat(export("h against", "h.csv"))
        .content()
        .startsWith("probe,t_front_c,h_front_w_m2k")
        .contains("probe 1,", "probe 2,");
  }

  /** The rear sensor comes first, and reads 0.8 K high. */
  private Path swappedLog() throws IOException {
    String made =
        Run.heatflux(
                "simulate",
                Files.writeString(folder.resolve("true.toml"), BLOCK),
                Files.writeString(folder.resolve("flux.csv"), PULSE))
            .out();
    Stream<String> rows =
        made.lines()
            .skip(1)
            .map(row -> row.split(",", -1))
            .map(c -> c[0] + "," + (Double.parseDouble(c[2]) + 0.8) + "," + c[1]);
    return Files.write(
        folder.resolve("block.csv"),
        Stream.concat(Stream.of("Time (s),TC A (°C),TC B (°C)"), rows).toList());
  }

  private void describeTheWall(Path log) throws Exception {
    user.picture("start");
    user.press("Open a log");
    user.choose(log);
    user.awaitText("wall lacks", "Layer 1: Enter the thickness.");
    user.pick("layer.1.material", "aisi-304");
    user.enter("layer.1.thickness_mm", "40");
    user.enter("sensor.1.depth_mm", "3");
    user.enter("sensor.2.depth_mm", "200");
    assertThat(user.awaitText("wall lacks", "Sensor 2: Depth 200 mm puts the sensor outside"))
        .doesNotContain("_mm", "Line");
    user.picture("mistake");
    user.enter("sensor.2.depth_mm", "20");
    user.pick("Condition", "insulated");
    user.picture("question");
    user.press("Show the flux");
  }

  private void readAndZero() throws Exception {
    JComponent plot = user.named(JComponent.class, "analysis plot");
    user.drag(plot, new Point(plot.getWidth() * 8 / 100, 100), plot.getWidth() * 0.16);
    user.press("Zero here");
    user.awaitText("understood", "Zeroed from");
    user.drag(plot, new Point(plot.getWidth() * 30 / 100, 100), plot.getWidth() * 0.5);
    String stretch = user.awaitText("stretch", "MJ/m²");
    assertThat(covers(stretch.substring(stretch.indexOf("mean ") + 5), 100)).as(stretch).isTrue();
    user.hover(plot, 0.45);
    user.awaitText("pointed", "kW/m²");
    user.picture("analyse");
  }

  private void fit() throws Exception {
    user.press("Fit…");
    user.press("Choose a gauge");
    user.choose(folder.resolve("flux.csv"));
    user.awaitText("fit report", "RMS error of the flux");
    user.press("Keep the old one");
    user.press("Fit…");
    user.picture("fit-question");
    user.press("Fit with no gauge");
    user.awaitText("fit report", "The flux's scale rests on");
    user.picture("fit");
    user.press("Use the fitted wall");
  }

  private Path export(String button, String name) throws Exception {
    Path file = folder.resolve(name);
    user.press(button);
    user.choose(file);
    user.awaitFile(file);
    return file;
  }

  /** Whether a text that starts like "30.1 ± 1.9" covers the truth. */
  private static boolean covers(String shown, double truth) {
    String[] words = shown.split(" ", -1);
    return Math.abs(Double.parseDouble(words[0]) - truth) < Double.parseDouble(words[2]);
  }
}
