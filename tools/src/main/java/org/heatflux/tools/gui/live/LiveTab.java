package org.heatflux.tools.gui.live;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.List;
import java.util.function.BiFunction;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.Timer;
import org.heatflux.board.publish.BrokerAccess;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.gui.parts.Dialogs;
import org.heatflux.tools.gui.parts.Lane;
import org.heatflux.tools.gui.parts.Stack;
import org.heatflux.tools.gui.parts.Stage;
import org.heatflux.tools.gui.parts.StatusBar;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.plot.Palette;
import org.heatflux.tools.plot.Pen;
import org.jspecify.annotations.Nullable;

/** Connects to a broker, or starts the demo, and shows a device's flux, status and health. */
public final class LiveTab {
  private static final int REFRESH_MS = 250;

  private final JPanel panel = new JPanel(new BorderLayout());
  private final BrokerForm broker;
  private final JButton connect = Ui.mainButton("Connect", this::connect);
  private final JButton stop = Ui.button("Stop", this::idle);
  private final JTextArea news = Ui.prose("");
  private final JComboBox<String> device = Ui.choice(List.of(), id -> refresh());
  private final JPanel health = Ui.clear(new GridLayout(0, 2, 8, 4));
  private final DeviceView view = new DeviceView();
  private final Stage stage = new Stage(view.view());
  private final Lane lane;
  private final Timer timer = new Timer(REFRESH_MS, tick -> refresh());
  private @Nullable ListeningSession watch;
  private List<List<String>> healthShown = List.of();

  public LiveTab(Dialogs dialogs, StatusBar status) {
    lane = status.newLane();
    Stack stack = new Stack();
    broker = new BrokerForm(stack, dialogs, this::connect);
    news.setFont(Pen.SMALL);
    news.setForeground(Palette.MUTED);
    stack.add(Ui.row(connect, stop));
    stack.add(news);
    stack.heading("Device");
    stack.add(device);
    stack.heading("Health");
    stack.add(health);
    panel.add(Ui.sidebar(stack.view(), Ui.button("Start the demo", this::demo)), BorderLayout.WEST);
    panel.add(stage.view());
    idle();
  }

  public JComponent view() {
    return panel;
  }

  /** Stops listening, and stops the demo. */
  public void close() {
    timer.stop();
    lane.drop();
    if (watch != null) {
      new Thread(watch::close, "heatflux-stop").start();
      watch = null;
    }
    stop.setEnabled(false);
    news.setText("");
    Ui.offer(device, List.of(), null);
    showHealth(List.of());
  }

  private void idle() {
    close();
    stage.say(
        "Watch a device",
        "Connect to the broker that your boards publish to. With no hardware at hand, the demo runs"
            + " the real device program on a simulated furnace.",
        Ui.mainButton("Start the demo", this::demo));
  }

  private void connect() {
    try {
      BrokerAccess access = broker.access();
      begin("Connecting", broker.topicRoot(), (next, progress) -> next.connect(access));
    } catch (BadInputException e) {
      failed(String.valueOf(e.getMessage()));
    }
  }

  private void demo() {
    begin("Starting the demo", Fleet.USUAL_ROOT, ListeningSession::startDemo);
  }

  private void begin(
      String words,
      String topicRoot,
      BiFunction<ListeningSession, Progress, ListeningSession> opening) {
    close();
    ListeningSession next = new ListeningSession(topicRoot);
    watch = next;
    stop.setEnabled(true);
    stage.say(words + "…", "");
    lane.start(
        words, progress -> opening.apply(next, progress), open -> timer.start(), this::failed);
  }

  private void failed(String why) {
    close();
    stage.say("Not connected", Ui.sentence(why));
  }

  private void refresh() {
    ListeningSession now = watch;
    if (now == null || !panel.isShowing()) {
      return;
    }
    news.setText(now.news());
    List<String> ids = now.fleet.devices();
    if (ids.isEmpty()) {
      stage.say("Connected", "No device has published here yet.");
      return;
    }
    String id =
        ids.stream()
            .filter(each -> each.equals(device.getSelectedItem()))
            .findFirst()
            .orElse(ids.get(0));
    if (ids.size() != device.getItemCount() || !id.equals(device.getSelectedItem())) {
      Ui.offer(device, ids, id);
    }
    now.fleet.look(
        id,
        feed -> {
          view.show(id, feed, now.truthWm2().orElse(null));
          showHealth(feed.health());
        });
    stage.showResults();
  }

  private void showHealth(List<List<String>> rows) {
    if (rows.equals(healthShown)) {
      return;
    }
    healthShown = rows;
    health.removeAll();
    for (List<String> row : rows) {
      health.add(Ui.muted(Ui.sentence(row.get(0))));
      health.add(Ui.label(row.get(1)));
    }
    health.revalidate();
    health.repaint();
  }
}
