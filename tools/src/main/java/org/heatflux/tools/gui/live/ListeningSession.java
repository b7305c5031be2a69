package org.heatflux.tools.gui.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.heatflux.board.publish.BrokerAccess;
import org.heatflux.board.publish.Subscription;
import org.heatflux.calibration.series.Progress;
import org.heatflux.tools.demo.Demo;
import org.heatflux.tools.demo.DemoReading;
import org.heatflux.tools.demo.DemoRig;
import org.heatflux.tools.plot.Trace;
import org.heatflux.tools.sim.EmbeddedBroker;

/**
 * One spell of listening, to a broker or to the demo. Any thread may close it, even as it opens.
 */
final class ListeningSession implements Demo.Listener {
  private static final int TRUTHS_KEPT = 2400;

  final Fleet fleet;
  private final Deque<Runnable> stops = new ArrayDeque<>();
  private final Deque<DemoReading> truths = new ArrayDeque<>();
  private volatile String news = "";
  private boolean closed;

  ListeningSession(String topicRoot) {
    fleet = new Fleet(topicRoot);
  }

  /** Returns once subscribed, or throws with the likely cause. */
  ListeningSession connect(BrokerAccess access) {
    Subscription subscription =
        new Subscription(
            access,
            fleet.topicFilter(),
            (topic, payload) -> fleet.hear(topic, payload, Fleet.nowS()),
            line -> news = line);
    own(subscription::close);
    return this;
  }

  /** Runs the device program on a simulated furnace, with a broker of its own on loopback. */
  ListeningSession startDemo(Progress progress) {
    DemoRig rig = DemoRig.calibrate(progress);
    progress.report("starting a broker", Double.NaN);
    EmbeddedBroker broker = new EmbeddedBroker(0);
    own(broker::close);
    connect(BrokerAccess.anonymous(broker.address()));
    own(Demo.start(rig, broker.address(), this)::close);
    return this;
  }

  /** The last word on the connection. */
  String news() {
    return news;
  }

  /** The simulated furnace's own flux; empty for a real device. */
  Optional<Trace> truthWm2() {
    synchronized (truths) {
      Trace trace = new Trace();
      truths.forEach(reading -> trace.add(reading.timeS(), reading.trueWm2()));
      return truths.isEmpty() ? Optional.empty() : Optional.of(trace);
    }
  }

  @Override
  public void reading(DemoReading reading) {
    synchronized (truths) {
      truths.add(reading);
      if (truths.size() > TRUTHS_KEPT) {
        truths.remove();
      }
    }
  }

  @Override
  public void message(String text) {
    // The device's log says nothing that its status and health do not.
  }

  /** May take seconds. */
  synchronized void close() {
    closed = true;
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }

  private synchronized void own(Runnable stop) {
    stops.push(stop);
    if (closed) {
      close();
      throw new CancellationException();
    }
  }
}
