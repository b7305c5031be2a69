package org.heatflux.tools.gui.analyse;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.FlowLayout;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import org.heatflux.tools.gui.parts.Tile;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.gui.parts.internal.WarningBanner;
import org.heatflux.tools.gui.parts.internal.WindowWords;
import org.heatflux.tools.plot.Figure;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Pen;
import org.heatflux.tools.results.internal.Answer;
import org.heatflux.tools.results.internal.AnswerText;
import org.heatflux.tools.results.internal.Request;
import org.heatflux.tools.results.internal.Result;
import org.heatflux.tools.results.internal.Times;
import org.jspecify.annotations.Nullable;

/** An analysis from top to bottom: its warnings, its answer, a chart, and a dragged stretch. */
final class ResultView {
  private static final String HINT =
      "Drag across a stretch for its mean and heat. The wheel zooms.";

  private final JPanel panel = Ui.clear(new BorderLayout());
  private final WarningBanner banner;
  private final Tile peak = new Tile("Peak flux");
  private final Tile mean = new Tile("Mean flux");
  private final Tile heat = new Tile("Total heat");
  private final JComboBox<String> probeChoice = Ui.choice(List.of(), name -> showProbe());
  private final JComboBox<String> chartChoice = Ui.choice(List.of(), title -> showChart());
  private final JLabel pointed = Ui.muted(HINT);
  private final ZoomView plots = new ZoomView(this::read, this::showStretch);
  private final JPanel stretchBar = new JPanel(new BorderLayout());
  private final JLabel stretch = Ui.label("");
  private final JButton zero;
  private final JTextArea advice = Ui.prose("");
  private @Nullable Analysis analysis;

  ResultView(Consumer<Request> adopt, Consumer<Interval> zeroOn) {
    banner = new WarningBanner(adopt);
    zero =
        Ui.link(
            "Zero here",
            () ->
                plots.stretchS().map(spanS -> probe().rows().spanWithin(spanS)).ifPresent(zeroOn));
    zero.setToolTipText("The wall was at one temperature here: remove the channels' offsets.");
    panel.add(
        over(banner.view(), over(Tile.strip(peak, mean, heat), toolbar())), BorderLayout.NORTH);
    panel.add(plots.view());
    advice.setName("answer advice");
    advice.setFont(Pen.SMALL);
    advice.setBorder(Ui.ruled(1, 0, 0, 0, 6, 16));
    panel.add(over(stretchBar(), advice), BorderLayout.SOUTH);
  }

  JComponent view() {
    return panel;
  }

  /** Counted from 0. */
  int probeIndex() {
    return Math.max(0, probeChoice.getSelectedIndex());
  }

  /** As it is on the screen. */
  Figure figure(String title) {
    return plots.figure(title);
  }

  void show(Analysis next) {
    analysis = next;
    banner.show(next.warnings());
    reoffer(probeChoice, next.probes().stream().map(probe -> probe.result().name()).toList());
    probeChoice.setVisible(next.probes().size() > 1);
    showProbe();
  }

  private JComponent toolbar() {
    probeChoice.setName("probe");
    chartChoice.setName("chart");
    pointed.setName("pointed");
    JPanel choices = Ui.clear(new FlowLayout(FlowLayout.LEFT, 8, 4));
    choices.add(probeChoice);
    choices.add(chartChoice);
    JPanel bar = Ui.clear(new BorderLayout(8, 0));
    bar.setBorder(BorderFactory.createEmptyBorder(0, 8, 0, 8));
    bar.add(choices, BorderLayout.WEST);
    bar.add(pointed);
    bar.add(Ui.link("Show all", plots::showAll), BorderLayout.EAST);
    return bar;
  }

  private JComponent stretchBar() {
    stretch.setName("stretch");
    JPanel actions = Ui.clear(new FlowLayout(FlowLayout.RIGHT, 4, 0));
    actions.add(zero);
    actions.add(Ui.link("Zoom in", () -> plots.stretchS().ifPresent(plots::zoomTo)));
    actions.add(Ui.link("Unmark", () -> plots.mark(null)));
    stretchBar.setBackground(new Color(0xE3EFF6));
    stretchBar.setBorder(Ui.ruled(1, 0, 0, 0, 4, 16));
    stretchBar.add(stretch);
    stretchBar.add(actions, BorderLayout.EAST);
    return stretchBar;
  }

  private Analysis.OneProbe probe() {
    return Objects.requireNonNull(analysis).probes().get(probeIndex());
  }

  private void showProbe() {
    Result result = probe().result();
    AnswerText text = result.answerText();
    Color trust =
        Objects.requireNonNull(analysis).warnings().isEmpty() ? Palette.INK : Palette.MUTED;
    List<Tile> tiles = List.of(peak, mean, heat);
    tiles.forEach(tile -> tile.show("–", ""));
    List<AnswerText.Headline> headlines = text.headlines();
    for (int i = 0; i < headlines.size(); i++) {
      tiles.get(i).show(headlines.get(i).figure(), headlines.get(i).remark(), trust);
    }
    advice.setText(WindowWords.of(text.basis() + " " + String.join(" ", text.advice())));
    zero.setVisible(result.file().wall().sensors().size() > 1);
    reoffer(chartChoice, Chart.suiting(result).stream().map(chart -> chart.title).toList());
    showChart();
  }

  private void showChart() {
    plots.show(
        probe(),
        Stream.of(Chart.values())
            .filter(chart -> chart.title.equals(chartChoice.getSelectedItem()))
            .findFirst()
            .orElseThrow());
  }

  private void read(String values) {
    pointed.setText(values.isEmpty() ? HINT : values);
    pointed.setForeground(values.isEmpty() ? Palette.MUTED : Palette.INK);
  }

  private void showStretch() {
    stretchBar.setVisible(plots.stretchS().isPresent());
    plots
        .stretchS()
        .map(probe().rows()::answerIn)
        .map(ResultView::words)
        .ifPresent(stretch::setText);
  }

  private static String words(Answer answer) {
    if (answer.isEmpty()) {
      return "This stretch has no usable rows.";
    }
    String flagged =
        answer.usableRows() < answer.rows()
            ? ", without %s flagged rows".formatted(answer.rows() - answer.usableRows())
            : "";
    return Ui.sentence(
        "%s%s: mean %s, heat %s"
            .formatted(
                Times.span(answer.spanS()),
                flagged,
                answer.meanWm2().asFlux(),
                answer.heatJm2().asHeat()));
  }

  /** Keeps the choice if it is still offered. */
  private static void reoffer(JComboBox<String> box, List<String> items) {
    String chosen = String.valueOf(box.getSelectedItem());
    Ui.offer(box, items, items.contains(chosen) ? chosen : items.get(0));
  }

  private static JComponent over(JComponent upper, JComponent lower) {
    JPanel both = Ui.clear(new BorderLayout());
    both.add(upper, BorderLayout.NORTH);
    both.add(lower);
    return both;
  }
}
