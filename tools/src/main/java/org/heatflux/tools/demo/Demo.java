package org.heatflux.tools.demo;

import java.util.ArrayDeque;
import java.util.Deque;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.device.Device;
import org.heatflux.board.publish.Broker;
import org.heatflux.board.publish.BrokerAccess;
import org.heatflux.board.publish.Subscription;
import org.heatflux.board.publish.Topics;
import org.heatflux.board.sampling.Clock;
import org.heatflux.tools.sim.EmbeddedBroker;
import org.heatflux.tools.sim.Furnace;
import org.heatflux.tools.sim.SimulatedBoard;
import org.heatflux.tools.sim.SimulatedSpiProvider;
import org.jspecify.annotations.Nullable;

/** The real device program on a simulated furnace, in real time, heard through a real broker. */
public final class Demo implements AutoCloseable {
  /** Called on the demo's own threads. It must be quick, and must not throw. */
  public interface Listener {
    void reading(DemoReading reading);

    /** A line of the device's log. */
    void message(String text);
  }

  private final Deque<Runnable> stops = new ArrayDeque<>();
  private volatile @Nullable Furnace furnace;

  private Demo() {}

  /**
   * Returns once the device is sampling.
   *
   * @param broker null to start one on loopback
   */
  public static Demo start(DemoRig rig, @Nullable Broker broker, Listener listener) {
    Demo demo = new Demo();
    try {
      demo.assemble(rig, broker == null ? demo.ownBroker() : broker, listener);
    } catch (RuntimeException e) {
      demo.close();
      throw e;
    }
    return demo;
  }

  /** Stops the device, then the subscriber, then the broker. Any thread may call it, and again. */
  @Override
  public synchronized void close() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }

  private Broker ownBroker() {
    EmbeddedBroker broker = new EmbeddedBroker(0);
    stops.push(broker::close);
    return broker.address();
  }

  private void assemble(DemoRig rig, Broker broker, Listener listener) {
    Subscription subscriber =
        new Subscription(
            BrokerAccess.anonymous(broker),
            new Topics(DemoRig.ID).reading(),
            (topic, json) -> hear(json, listener),
            line -> {});
    stops.push(subscriber::close);
    var board =
        rig.board(
            broker,
            SimulatedBoard.Kind.MAX31856.channels("", "") + "[web]\nlisten = '127.0.0.1:0'");
    // The furnace is lit last, so that the device sees the firing from its start.
    Furnace lit = rig.lightFurnace(Clock.SYSTEM);
    furnace = lit;
    Buses buses = SimulatedSpiProvider.busesWith(lit.fitMax31856s());
    stops.push(Device.start(board, buses, Clock.SYSTEM, listener::message)::close);
  }

  private void hear(String payload, Listener listener) {
    Furnace lit = furnace;
    if (lit != null) {
      DemoReading.parse(payload, lit).ifPresent(listener::reading);
    }
  }
}
