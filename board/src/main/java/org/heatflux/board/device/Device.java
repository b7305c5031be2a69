package org.heatflux.board.device;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.handoff.ReadingQueue;
import org.heatflux.board.publish.Identity;
import org.heatflux.board.publish.Publisher;
import org.heatflux.board.recording.Recorder;
import org.heatflux.board.recording.RecordingSettings;
import org.heatflux.board.recording.RunFacts;
import org.heatflux.board.recording.Storage;
import org.heatflux.board.sampling.Clock;
import org.heatflux.board.sampling.SamplingLoop;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.table.FilterTable;
import org.jspecify.annotations.Nullable;

/**
 * The running device: a sampling thread, and threads that publish and record what it hands over.
 */
public final class Device implements AutoCloseable {
  /**
   * Longer than the publisher's last waits together, so only a thread that hangs is left behind.
   */
  private static final long STOP_DEADLINE_MS = 8000;

  private final Buses buses;
  private final Health health;
  private final Publisher publisher;
  private final List<FaultLog> faultLogs;
  private final @Nullable Recorder recorder;
  private final Thread sampling;
  private final Thread publishing;
  private final Thread recording;
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean running = true;
  private volatile @Nullable Throwable failure;

  private Device(BoardFile board, Buses buses, Clock clock, Consumer<String> log) {
    this.buses = buses;
    FilterTable table = board.table();
    health = new Health(table.sensorCount());
    faultLogs =
        IntStream.range(0, table.sensorCount())
            .mapToObj(i -> new FaultLog(health, i, log))
            .toList();
    ReadingQueue queue =
        new ReadingQueue(board.mqtt().queueReadings(), table.quantities(), table.sensorCount());
    SamplingLoop loop = new SamplingLoop(board.sampling(), table, buses, clock, queue, health);
    Identity identity = Identity.ofNewBoot(board.id(), table.checksum());
    RecordingSettings wanted = board.recording();
    recorder =
        wanted == null
            ? null
            : new Recorder(wanted, factsOf(board, identity), loop, health, Storage.DISK, log);
    recording = new Thread(recorder, "heatflux-recording");
    publisher = new Publisher(board.mqtt(), identity, queue, health, log);
    sampling = new Thread(() -> loop.run(() -> running), "heatflux-sampling");
    publishing = new Thread(publisher, "heatflux-publishing");
  }

  /**
   * Opens the converters and starts the threads; the broker need not be up.
   *
   * @param buses closed with the device, or at once if it cannot start
   * @param log hears of connections and sensor faults, never on the sampling thread
   */
  public static Device start(BoardFile board, Buses buses, Clock clock, Consumer<String> log) {
    Device device;
    try {
      device = new Device(board, buses, clock, log);
    } catch (RuntimeException e) {
      buses.close();
      throw e;
    }
    device.launch(device.publishing);
    device.launch(device.recording);
    device.launch(device.sampling);
    return device;
  }

  public Health health() {
    return health;
  }

  /**
   * Logs sensor faults until another thread closes the device.
   *
   * @throws IllegalStateException if one of the device's threads has died
   */
  public void watch() throws InterruptedException {
    while (!ended.await(1, SECONDS)) {
      faultLogs.forEach(FaultLog::look);
    }
    Throwable cause = failure;
    if (cause != null) {
      throw new IllegalStateException("the device stopped on an internal error: " + cause, cause);
    }
  }

  /**
   * Stops sampling, sends what is queued, and says "offline". Any thread may call it, and again.
   */
  @Override
  public synchronized void close() {
    running = false;
    LockSupport.unpark(sampling);
    join(sampling);
    publisher.stop();
    if (recorder != null) {
      recorder.stop();
      LockSupport.unpark(recording);
    }
    join(recording);
    join(publishing);
    buses.close();
    ended.countDown();
  }

  private static RunFacts factsOf(BoardFile board, Identity identity) {
    return new RunFacts(
        Identity.version(),
        board.id(),
        identity.boot(),
        identity.tableChecksum(),
        board.table().samplePeriodS(),
        board.table().sensorCount(),
        board.mqtt().samplesPerReading(),
        board.sampling().channels().stream()
            .map(c -> "%s, offset %s K".formatted(c.describe(), Numbers.plain(c.probe().offsetK())))
            .collect(Collectors.joining("; ")));
  }

  private void launch(Thread thread) {
    // With one thread dead, the device would stay "online" and send nothing; so it stops.
    thread.setUncaughtExceptionHandler(
        (dead, cause) -> {
          failure = cause;
          ended.countDown();
        });
    thread.start();
  }

  private static void join(Thread thread) {
    try {
      thread.join(STOP_DEADLINE_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
