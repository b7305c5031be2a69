package org.heatflux.board.device;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.handoff.Health;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.handoff.internal.Dispatcher;
import org.heatflux.board.internal.alarm.AlarmWatch;
import org.heatflux.board.internal.live.LiveBoard;
import org.heatflux.board.internal.live.LiveProbe;
import org.heatflux.board.internal.serving.Serving;
import org.heatflux.board.publish.Identity;
import org.heatflux.board.publish.Publisher;
import org.heatflux.board.recording.Recorder;
import org.heatflux.board.recording.RecordingSettings;
import org.heatflux.board.recording.RunFacts;
import org.heatflux.board.recording.Storage;
import org.heatflux.board.sampling.Clock;
import org.heatflux.board.sampling.SamplingLoop;
import org.heatflux.board.sampling.internal.ProbeEstimator;
import org.heatflux.board.sampling.internal.WiredProbe;
import org.jspecify.annotations.Nullable;

/**
 * The running device: a sampling thread, and threads that publish, serve and record what it hands
 * over.
 */
public final class Device implements AutoCloseable {
  /**
   * Longer than the publisher's last waits together, so only a thread that hangs is left behind.
   */
  private static final long STOP_DEADLINE_MS = 8000;

  private final Buses buses;
  private final Consumer<String> log;
  private final Health health;
  private final List<FaultLog> faultLogs;
  private final SamplingLoop loop;
  private final Dispatcher dispatcher;

  /** For {@link #watch} to log, so that a blocked log holds up no reading. */
  private final Queue<String> flagLines = new ArrayBlockingQueue<>(64);

  /** In the order of stopping: each is fed only by those before it. */
  private final List<Worker> workers = new ArrayList<>();

  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean running = true;
  private volatile @Nullable Throwable failure;

  /** A thread, and what makes it return. */
  private record Worker(Thread thread, Runnable stop) {}

  private Device(BoardFile board, Buses buses, Clock clock, Consumer<String> log) {
    this.buses = buses;
    this.log = log;
    health = new Health(board.sampling().channels().size());
    faultLogs =
        IntStream.range(0, health.channelCount())
            .mapToObj(
                i -> new FaultLog(health, i, board.channelTitle(i), !board.isCheckedByWall(i), log))
            .toList();
    List<ProbeFacts> probes =
        IntStream.range(0, board.probes().size())
            .mapToObj(i -> board.probes().get(i).facts(i, buses.isSimulated()))
            .toList();
    Identity identity = Identity.ofNewBoot(board.id(), board.table().checksum());
    dispatcher = new Dispatcher(probes);
    List<FlagLog> flagLogs =
        board.probes().stream().map(probe -> new FlagLog(probe.title(), flagLines::offer)).toList();
    dispatcher.add(reading -> flagLogs.get(reading.probe().index()).hear(reading));
    List<AlarmWatch> alarms =
        board.probes().stream()
            .map(probe -> new AlarmWatch(probe.title(), probe.alarms(), flagLines::offer))
            .toList();
    dispatcher.add(reading -> alarms.get(reading.probe().index()).judge(reading));
    loop =
        new SamplingLoop(
            board.sampling(), board.probes(), buses, clock, dispatcher.queues(), health);
    addWorker("sampling", () -> loop.run(() -> running), () -> running = false);
    addWorker("dispatching", dispatcher, dispatcher::stop);
    if (board.recording() != null) {
      for (ProbeFacts probe : probes) {
        addRecorder(
            board.recording().forProbe(probe.name(), probes.size()),
            factsOf(board, probe, identity),
            probe);
      }
    }
    if (board.mqtt() != null) {
      Publisher publisher = new Publisher(board.mqtt(), identity, probes, health, log);
      dispatcher.add(publisher::offer);
      addWorker("publishing", publisher, publisher::stop);
    }
    if (board.servers().any()) {
      addServing(board, probes, identity.boot());
    }
  }

  /**
   * Opens the converters and starts the threads; the broker need not be up.
   *
   * @param buses closed with the device, or at once if it cannot start
   * @param log hears of connections and sensor faults, never on the sampling thread
   */
  public static Device start(BoardFile board, Buses buses, Clock clock, Consumer<String> log) {
    Device device = open(board, buses, clock, log);
    device.begin();
    return device;
  }

  /** As {@link #start}, but no thread runs until {@link #begin}. */
  public static Device open(BoardFile board, Buses buses, Clock clock, Consumer<String> log) {
    try {
      return new Device(board, buses, clock, log);
    } catch (RuntimeException e) {
      buses.close();
      throw e;
    }
  }

  /** Before {@link #begin}: hears every probe's readings. It must neither wait nor keep one. */
  public void listen(Consumer<Reading> listener) {
    dispatcher.add(listener);
  }

  /** Starts the threads of a device that was {@link #open}ed. */
  public void begin() {
    for (int i = workers.size() - 1; i >= 0; i--) {
      launch(workers.get(i).thread());
    }
  }

  public Health health() {
    return health;
  }

  /** Has the next tick clear every probe's kept flags. Any thread may call it. */
  public void clearFlags() {
    loop.probes().forEach(ProbeEstimator::clearFlags);
  }

  /**
   * Logs sensor faults and flags until another thread closes the device.
   *
   * @throws IllegalStateException if one of the device's threads has died
   */
  public void watch() throws InterruptedException {
    watch(() -> false, Duration.ofSeconds(1));
  }

  /**
   * As {@link #watch()}, and clears the flags when the user of this board file asks.
   *
   * @param second how long a second of the device's clock really takes
   */
  public void watch(Path boardFile, Duration second) throws InterruptedException {
    watch(new ClearRequest(boardFile, log)::take, second);
  }

  private void watch(BooleanSupplier clearWanted, Duration second) throws InterruptedException {
    while (!ended.await(second.toNanos(), NANOSECONDS)) {
      faultLogs.forEach(FaultLog::look);
      logFlags();
      if (clearWanted.getAsBoolean()) {
        clearFlags();
      }
    }
    logFlags();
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
    for (Worker worker : workers) {
      worker.stop().run();
      LockSupport.unpark(worker.thread());
      join(worker.thread());
    }
    buses.close();
    ended.countDown();
  }

  private void logFlags() {
    while (!flagLines.isEmpty()) {
      log.accept(flagLines.remove());
    }
  }

  private void addWorker(String job, Runnable work, Runnable stop) {
    workers.add(new Worker(new Thread(work, "heatflux-" + job), stop));
  }

  private void addRecorder(RecordingSettings settings, RunFacts facts, ProbeFacts probe) {
    Recorder recorder =
        new Recorder(settings, facts, loop.probes().get(probe.index()), health, Storage.DISK, log);
    addWorker("recording", recorder, recorder::stop);
  }

  private void addServing(BoardFile board, List<ProbeFacts> probes, String boot) {
    List<LiveProbe> live = new ArrayList<>();
    for (ProbeFacts probe : probes) {
      WiredProbe wired = board.probes().get(probe.index());
      String label = probe.isNamed() ? probe.name() : board.id();
      live.add(new LiveProbe(probe, label, wired.table(), wired.alarms(), boot));
    }
    LiveBoard shown = new LiveBoard(board.id(), boot, Identity.version(), health, live);
    Serving serving = new Serving(board.servers(), shown, log);
    dispatcher.add(serving::offer);
    addWorker("serving", serving, serving::stop);
  }

  private static RunFacts factsOf(BoardFile board, ProbeFacts probe, Identity identity) {
    return new RunFacts(
        Identity.version(),
        board.id(),
        identity.boot(),
        probe.tableChecksum(),
        board.table().samplePeriodS(),
        probe.sensors(),
        board.mqtt() == null ? 1 : board.mqtt().samplesPerReading(),
        board.probes().get(probe.index()).channels().stream()
            .map(board.sampling().channels()::get)
            .map(c -> c.describe() + ", " + c.probe().describeCorrection())
            .collect(Collectors.joining("; ")),
        probe.name(),
        probe.hasFluidChannel(),
        probe.simulated());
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
