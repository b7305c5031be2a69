package org.heatflux.board.chips;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.input.Section;
import org.heatflux.core.result.Status;
import org.heatflux.core.thermocouple.Thermocouple;

/**
 * The keys of a {@code [[channel]]} that are the same for every chip. With a gain g, both errors
 * are taken as voltages, where E is the type's voltage and S its slope:
 *
 * <pre>error(T) = [offset × S(25 °C) + g × (E(T) − E(25 °C))] / S(T)</pre>
 *
 * <p>So the offset of a type R or S, whose slope doubles, rightly halves when it is hot.
 *
 * @param offsetK the error at room temperature; with no gain, at every temperature
 * @param minC a reading under this is taken for reversed wires
 * @param frozenAfterS a value that repeats exactly for this long is frozen; 0 for never
 * @param gainPercent by how much the channel's voltage is too high
 */
public record ProbeSettings(
    Thermocouple type,
    double offsetK,
    OptionalDouble minC,
    double frozenAfterS,
    OptionalDouble gainPercent) {
  /** A chip whose step is larger than its noise can give one value for long, and be right. */
  static final double COARSE_FROZEN_AFTER_S = 3600;

  private static final double ROOM_C = 25;

  /** With no gain. */
  public ProbeSettings(
      Thermocouple type, double offsetK, OptionalDouble minC, double frozenAfterS) {
    this(type, offsetK, minC, frozenAfterS, OptionalDouble.empty());
  }

  /** Also refuses any key but these and the {@code chipKeys}. */
  static ProbeSettings parse(Section section, double frozenAfterS, String... chipKeys) {
    Stream<String> keys =
        Stream.of("chip", "thermocouple", "offset_k", "gain_percent", "min_c", "frozen_after_s");
    section.allowOnly(Stream.concat(keys, Stream.of(chipKeys)).toArray(String[]::new));
    List<String> types = Arrays.stream(Thermocouple.values()).map(Enum::name).toList();
    // A wrong type reads plausibly wrong, so there is no default.
    String type =
        section.choice("thermocouple", types).orElseThrow(() -> section.missing("thermocouple"));
    return new ProbeSettings(
        Thermocouple.valueOf(type),
        section.number("offset_k", -20, 20).orElse(0),
        section.number("min_c", -273, 1800),
        section.number("frozen_after_s", 0, 1e7).orElse(frozenAfterS),
        section.number("gain_percent", -5, 5));
  }

  /** A reading less the channel's error. Allocates nothing. */
  public double correctedC(double readingC) {
    if (gainPercent.isEmpty()) {
      return readingC - offsetK;
    }
    double percent = gainPercent.getAsDouble();
    double riseMv = type.voltageMv(readingC) - type.voltageMv(ROOM_C);
    return readingC - (offsetK * slopeMvK(ROOM_C) + percent / 100 * riseMv) / slopeMvK(readingC);
  }

  public ProbeSettings withOffsetK(double newOffsetK) {
    return new ProbeSettings(type, newOffsetK, minC, frozenAfterS, gainPercent);
  }

  public ProbeSettings withGainPercent(double percent) {
    return new ProbeSettings(type, offsetK, minC, frozenAfterS, OptionalDouble.of(percent));
  }

  /** Such as "offset 0.3 K". */
  public String describeCorrection() {
    String offset = "offset " + Numbers.plain(offsetK) + " K";
    return gainPercent.isPresent()
        ? offset + ", gain " + Numbers.plain(gainPercent.getAsDouble()) + " %"
        : offset;
  }

  private double slopeMvK(double temperatureC) {
    return type.voltageMv(temperatureC + 0.5) - type.voltageMv(temperatureC - 0.5);
  }

  /** A hot probe that is wired backwards reads below its range. So does a type B that is cool. */
  Status beyondRange(boolean below) {
    return below && type != Thermocouple.B ? Status.REVERSED : Status.PROBE_OUT_OF_RANGE;
  }
}
