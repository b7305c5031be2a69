package org.heatflux.tools.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.heatflux.calibration.wall.TomlSections;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.cli.Run;
import org.heatflux.tools.examples.Examples;
import org.heatflux.tools.report.WallDrawing;
import org.heatflux.tools.report.WallSketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Needs a display of its own; .ci/run gives it one. */
@EnabledIfSystemProperty(named = "heatflux.window", matches = "true")
class WindowTest {
  @TempDir Path folder;
  private Driver user;

  @Test
  void fromAnExampleToATableAFluxAndALiveDevice() throws Exception {
    user = new Driver();
    CompletableFuture<Run> window = CompletableFuture.supplyAsync(() -> Run.heatflux("gui"));
    user.turnTo("Design");
    moveASensorOfAnExample();
    user.picture("design");
    Path table = exportTheTable();
    analyseALog(table);
    watchTheDemo();

    user.press("File");
    user.press("Quit");
    user.press("Cancel");
    user.press("File");
    assertThat(window).isNotDone();
    user.press("Quit");
    user.find(JOptionPane.class, pane -> true);
    user.press("Save");
    user.choose(folder.resolve("probe"));
    assertThat(window.get(60, TimeUnit.SECONDS).exit()).isZero();
    assertThat(folder.resolve("probe.toml")).hasContent(FilterTable.read(table).wallText());
  }

  private void moveASensorOfAnExample() throws Exception {
    user.press("Examples");
    user.press("two-layer");
    user.find(JFrame.class, frame -> frame.getTitle().startsWith("two-layer"));
    user.find(JTextArea.class, advice -> advice.getText().contains("sensor 1 to 1"));
    JLabel response = user.named(JLabel.class, "Response time");
    String before = Driver.read(response::getText);

    JComponent view = user.named(JComponent.class, "wall drawing");
    String text = Examples.named("two-layer").wall().orElseThrow().text();
    WallDrawing drawing =
        new WallDrawing(WallSketch.of(TomlSections.parse(text, "", "")).orElseThrow(), List.of());
    user.drag(
        view,
        drawing.junction(0, view.getWidth(), view.getHeight()),
        drawing.xOf(2, view.getWidth()));
    user.find(
        JTextField.class, f -> "sensor.1.depth_mm".equals(f.getName()) && f.getText().equals("2"));
    user.find(JLabel.class, label -> label.equals(response) && !label.getText().equals(before));
  }

  private Path exportTheTable() throws Exception {
    Path table = folder.resolve("probe.table");
    user.press("Export table");
    user.choose(table);
    user.awaitFile(table);
    assertThat(FilterTable.read(table).wallText()).contains("depth_mm = 2 ", "# Layers go from");
    return table;
  }

  private void analyseALog(Path table) throws Exception {
    Path wall = Files.writeString(folder.resolve("same.toml"), FilterTable.read(table).wallText());
    Path flux =
        Files.writeString(folder.resolve("q.csv"), "time_s,q_front_w_m2\n0,0\n30,40000\n60,0\n");
    Path log = folder.resolve("log.csv");
    assertThat(Run.heatflux("simulate", wall, flux, "-o", log).exit()).isZero();
    Path result = folder.resolve("result.csv");
    user.turnTo("Analyse");
    user.press("Open a log");
    user.choose(log);
    user.press("Export ▾");
    user.press("Results as CSV");
    user.choose(result);
    user.awaitFile(result);
    assertThat(result)
        .content()
        .contains(",ok")
        .isEqualTo(Run.heatflux("estimate", wall, log).out());
    user.find(JTextArea.class, understood -> understood.getText().contains("'tc2_c' in °C"));
  }

  private void watchTheDemo() throws Exception {
    user.turnTo("Live");
    user.press("Start the demo");
    user.find(JLabel.class, l -> "Front flux".equals(l.getName()) && l.getText().endsWith("W/m²"));
    user.find(JLabel.class, l -> "Device".equals(l.getName()) && l.getText().equals("online"));
    user.picture("live");
    user.press("Stop");
  }
}
