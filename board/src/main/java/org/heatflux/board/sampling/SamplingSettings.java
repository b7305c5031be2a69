package org.heatflux.board.sampling;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.board.bus.Buses;
import org.heatflux.board.chips.Channel;
import org.heatflux.board.chips.internal.OnI2c;
import org.heatflux.board.chips.internal.OnSpi;
import org.heatflux.board.sampling.internal.ProbeKeys;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.input.Section;
import org.heatflux.core.table.FilterTable;

/** The board file's {@code [sampling]} and {@code [[channel]]}s, checked against the table. */
public record SamplingSettings(String spiProvider, List<Channel> channels) {

  public SamplingSettings {
    channels = List.copyOf(channels);
  }

  /** Reads its tables from the top level of the board file. */
  public static SamplingSettings parse(Section board, FilterTable table) {
    SamplingSettings settings = parse(board, table.samplePeriodS());
    ProbeKeys.only(board, table, settings.channels.size());
    return settings;
  }

  /** Leaves it to the caller to check that the channels suit the probes. */
  public static SamplingSettings parse(Section board, double periodS) {
    Section sampling =
        board
            .section("sampling")
            .orElseThrow(
                () ->
                    board.problem(
                        "sampling", "there is no [sampling]. Add one, with mains_hz = 50 or 60."));
    sampling.allowOnly("mains_hz", "spi_provider");
    double mainsHz = sampling.number("mains_hz").orElseThrow(() -> sampling.missing("mains_hz"));
    if (mainsHz != 50 && mainsHz != 60) {
      throw sampling.wrongValue("mains_hz", "must be 50 or 60");
    }
    SamplingSettings settings =
        new SamplingSettings(
            sampling.choice("spi_provider", Buses.SPI_PROVIDERS).orElse(Buses.SPI_PROVIDERS.get(0)),
            channels(board, (int) mainsHz, periodS));
    settings.checkSelects(sampling);
    settings.checkPeriod(periodS, board);
    return settings;
  }

  public Schedule schedule() {
    return new Schedule(channels);
  }

  private static List<Channel> channels(Section board, int mainsHz, double periodS) {
    List<Channel> channels = new ArrayList<>();
    for (Section section : board.sections("channel")) {
      Channel channel = Channel.parse(section, mainsHz, periodS);
      int earlier = channels.stream().map(Channel::place).toList().indexOf(channel.place());
      if (earlier >= 0) {
        String key = section.has("input") ? "input" : "chip_select";
        throw section.problem(
            key,
            "channel "
                + (earlier + 1)
                + " already uses "
                + channel.place()
                + ". Give each channel its own "
                + key
                + ".");
      }
      channels.add(channel);
    }
    return channels;
  }

  private void checkSelects(Section sampling) {
    if (!spiProvider.equals(Buses.SPI_PROVIDERS.get(0))
        && channels.stream()
            .anyMatch(c -> c instanceof OnSpi on && on.address().chipSelect() > 2)) {
      throw sampling.problem(
          "spi_provider", "this provider knows no chip_select above 2. Remove this line.");
    }
  }

  private void checkPeriod(double periodS, Section board) {
    long fastestNs = schedule().fastestPeriodNs();
    if (Math.round(periodS * 1e9) < fastestNs) {
      throw board.problem(
          board.has("probe") ? "probe" : "table",
          "the table's sample period is "
              + Numbers.plain(periodS)
              + " s, but the fastest that these converters can keep is "
              + Numbers.plain(Math.ceil(fastestNs / 1e5) / 1e4)
              + " s. Set sample_period_s to that or more in the wall file, and calibrate again."
              + (channels.stream().anyMatch(OnI2c.class::isInstance)
                  ? " A higher samples_per_s may also do."
                  : ""));
    }
  }
}
