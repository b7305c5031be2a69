package org.heatflux.tools.gui.live;

import static org.heatflux.core.input.Numbers.fixed;

import java.awt.BorderLayout;
import java.awt.Color;
import java.util.List;
import java.util.Locale;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;
import org.heatflux.tools.gui.parts.PictureView;
import org.heatflux.tools.gui.parts.Tile;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.plot.Figure;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Plot;
import org.heatflux.tools.plot.Trace;
import org.heatflux.tools.results.internal.Measured;
import org.jspecify.annotations.Nullable;

/** One device's flux and status, now and lately. A value that is no longer current is not shown. */
final class DeviceView {
  private static final String NONE = "–";
  private static final double LEAST_SPAN_S = 30;
  private static final Color GOOD = new Color(0x00785A);

  private final JPanel panel = Ui.clear(new BorderLayout(0, 8));
  private final Tile flux = new Tile("Front flux");
  private final Tile face = new Tile("Front face");
  private final Tile status = new Tile("Status");
  private final Tile device = new Tile("Device");
  private final PictureView plots = new PictureView();

  DeviceView() {
    panel.add(Tile.strip(flux, face, status, device), BorderLayout.NORTH);
    panel.add(plots);
  }

  JComponent view() {
    return panel;
  }

  void show(String id, DeviceFeed feed, @Nullable Trace truthWm2) {
    device.show(feed.presence(), id, feed.presence().equals("online") ? GOOD : Ui.WRONG);
    feed.current(Fleet.nowS()).ifPresentOrElse(this::show, this::showSilence);
    List<Plot> lately = feed.plots();
    if (lately.isEmpty()) {
      plots.display((g, width, height) -> {});
      return;
    }
    if (truthWm2 != null) {
      lately.get(0).dashed("true flux", truthWm2, Palette.INK);
    }
    Interval spanS = feed.spanS();
    double endS = Math.max(spanS.to(), spanS.from() + LEAST_SPAN_S);
    plots.display(new Figure("", lately, new Interval(spanS.from(), endS)));
  }

  private void show(DeviceFeed.Heard heard) {
    double fluxWm2 = heard.estimate().get(Quantities.Q_FRONT);
    double uWm2 = heard.estimate().get(Quantities.U_FRONT);
    double faceC = heard.estimate().get(Quantities.T_FRONT);
    boolean ok = heard.estimate().status() == Status.OK;
    Color trust = ok ? Palette.INK : Palette.MUTED;
    flux.show(
        Double.isNaN(fluxWm2) ? NONE : new Measured(fluxWm2, uWm2).asFlux(),
        Double.isNaN(fluxWm2 + uWm2) ? "" : "± two standard uncertainties",
        trust);
    face.show(Double.isNaN(faceC) ? NONE : fixed(faceC, 1) + " °C", "", trust);
    String[] words = heard.status().split(" (?=on sensor|the table)", 2);
    String when =
        Double.isFinite(heard.unixMs())
            ? String.format(Locale.ROOT, "as of %1$tF %1$tT", (long) heard.unixMs())
            : "";
    status.show(words[0], words.length > 1 ? words[1] : when, ok ? GOOD : Ui.WRONG);
  }

  private void showSilence() {
    flux.show(NONE, "");
    face.show(NONE, "");
    status.show("no readings", "none is arriving", Ui.WRONG);
  }
}
