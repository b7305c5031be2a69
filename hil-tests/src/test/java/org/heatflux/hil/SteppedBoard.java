package org.heatflux.hil;

import static org.heatflux.hil.Bench.RIG;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.heatflux.board.device.BoardFile;
import org.heatflux.board.device.Device;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.table.FilterTable;
import org.heatflux.tools.internal.rig.Fault;
import org.heatflux.tools.internal.rig.Feed;
import org.heatflux.tools.internal.rig.Rig;
import org.heatflux.tools.sim.Furnace;
import org.heatflux.tools.sim.SimulatedChip;
import org.heatflux.tools.sim.SteppedClock;

/** The whole device on the rig, which runs only as far as the test says. */
final class SteppedBoard implements AutoCloseable {
  final SteppedClock clock;
  final List<SimulatedChip> chips;
  final List<String> log = new CopyOnWriteArrayList<>();
  final Device device;
  private final Queue<Reading> readings = new ConcurrentLinkedQueue<>();
  private final Rig rig;
  private final FilterTable table;

  SteppedBoard(Path folder, int port, String... mqttLines) throws IOException {
    this(
        read(
            folder,
            "broker = 'tcp://127.0.0.1:" + port + "'",
            "longest_retry_s = 0.002",
            "spool_dir = 'spool'",
            String.join("\n", mqttLines)));
  }

  /** Each pair of channels is in a demo's furnace. The faults are as {@code rig} takes them. */
  SteppedBoard(BoardFile board, String... faults) {
    this(board, demoFurnaces(), faults);
  }

  SteppedBoard(BoardFile board, Feed feed, String... faults) {
    int channels = board.sampling().channels().size();
    rig =
        new Rig(
            board,
            feed,
            Stream.of(faults).map(text -> Fault.parse(text, channels)).toList(),
            log::add);
    table = board.table();
    clock = rig.clock();
    chips = rig.converters().chips();
    device = rig.device();
    device.listen(this::keep);
    rig.begin();
  }

  private static Feed demoFurnaces() {
    SteppedClock lit = new SteppedClock();
    Map<Integer, Furnace> furnaces = new HashMap<>();
    return (channel, timeS) ->
        furnaces
            .computeIfAbsent(channel / 2, pair -> RIG.lightFurnace(lit))
            .probeC(channel % 2, lit.nowNs() + Math.round(timeS * 1e9));
  }

  /** The {@code mqttLines} start at line 2 of the file. */
  static BoardFile read(Path folder, String... mqttLines) throws IOException {
    String channel = "[[channel]]\nchip = 'max31856'\nthermocouple = 'K'\nchip_select = ";
    String mqtt = String.join("\n", mqttLines).replaceAll("(?m)^(?=.)", "mqtt.");
    Files.write(folder.resolve("wall.table"), RIG.table().toBytes());
    String text =
        String.join(
            "\n",
            "id = 'demo'",
            mqtt,
            "table = 'wall.table'",
            "sampling.mains_hz = 50",
            channel + 0,
            channel + 1);
    return BoardFile.read(Files.writeString(folder.resolve("board.toml"), text));
  }

  static List<Double> column(List<JsonObject> readings, String name) {
    return readings.stream()
        .map(json -> json.get(name).isJsonNull() ? Double.NaN : json.get(name).getAsDouble())
        .toList();
  }

  /** Lets the clock run until this many samples have an estimate. */
  void sampleUntil(int estimates) {
    runUntil((estimates + table.delayTicks()) * table.samplePeriodS());
  }

  /** Takes the samples before this time of the feed. */
  void runUntil(double timeS) {
    rig.allow(timeS);
    Inbox.await("the samples", rig::hasCaughtUp);
  }

  /** All of one probe's so far, counted from 0. They are complete only after {@link #stop}. */
  List<Reading> readings(int probe) {
    return readings.stream().filter(reading -> reading.probe().index() == probe).toList();
  }

  private void keep(Reading reading) {
    Reading copy = new Reading(reading.probe());
    copy.copyFrom(reading);
    readings.add(copy);
  }

  void awaitLog(String words) {
    Inbox.await("'" + words + "'", () -> log.stream().anyMatch(line -> line.contains(words)));
  }

  void stop() {
    device.close();
  }

  @Override
  public void close() {
    stop();
  }
}
