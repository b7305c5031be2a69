package org.heatflux.hil;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.chips.Converter;
import org.heatflux.core.input.Section;
import org.heatflux.core.result.Status;
import org.heatflux.tools.sim.SpiChip;
import org.heatflux.tools.sim.SteppedClock;

/** One driver on its own, sampled at the pace that it asks for. */
final class OneChannel {
  static final HexFormat HEX = HexFormat.of();

  final Channel channel;
  final Converter converter;
  private final SteppedClock clock;

  /** The {@code keys} are those of a {@code [[channel]]}, each followed by its value. */
  OneChannel(Buses buses, SteppedClock clock, int mainsHz, Object... keys) {
    this.clock = clock;
    channel = parse(mainsHz, 0.25, keys);
    converter = channel.open(buses, clock::nowNs);
    pass(channel.timing().startUpNs());
  }

  static Channel parse(int mainsHz, double periodS, Object... keys) {
    Map<String, Section.Entry> entries = new LinkedHashMap<>();
    for (int i = 0; i < keys.length; i += 2) {
      entries.put((String) keys[i], new Section.Entry(keys[i + 1], 2 + i / 2));
    }
    return Channel.parse(new Section("board.toml", "[[channel]]", 1, entries), mainsHz, periodS);
  }

  /** An SPI transfer, as hexadecimal text. */
  static String exchange(SpiChip chip, int mode, String sent) {
    byte[] frame = HEX.parseHex(sent);
    chip.exchange(frame, frame.length, mode);
    return HEX.formatHex(frame);
  }

  Status sample() {
    converter.start();
    pass(channel.timing().conversionNs() + channel.timing().refreshNs());
    return converter.read();
  }

  void pass(long spanNs) {
    clock.sleepUntil(clock.nowNs() + spanNs);
  }
}
