package org.heatflux.tools.internal.rig;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.sim.Failure;

/**
 * A fault to order, on a channel counted from 0, for a stretch of the feed's time.
 *
 * @param size in the kind's unit; NaN if it has none
 */
public record Fault(Kind kind, double size, int channel, double fromS, double toS) {
  /** Those with no failure of a chip change what the thermocouple feels, and set no fault bit. */
  public enum Kind {
    OPEN(Failure.OPEN_PROBE),
    REVERSED(Failure.REVERSED),
    OVER_VOLTAGE(Failure.OVER_VOLTAGE),
    FROZEN(Failure.FROZEN),
    ABSENT(Failure.ABSENT_LINE_HIGH),
    BUS_ERROR(Failure.BUS_ERROR),
    /** The two leads touch at the terminals. */
    SHORT(Failure.NONE),
    /** The probe is out of the wall, and cools to the room. */
    FALLEN(Failure.NONE),
    OFFSET("kelvins"),
    DRIFT("kelvins a minute"),
    GAIN("percent");

    private final Failure failure;
    private final String unit;

    Kind(Failure failure) {
      this.failure = failure;
      unit = "";
    }

    Kind(String unit) {
      failure = Failure.NONE;
      this.unit = unit;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** That of the simulated terminals. */
  private static final double ROOM_C = 25;

  /** The time constant of a thin sheathed probe in still air. */
  private static final double COOLING_S = 20;

  /** A MAX31856's own, on a type K. */
  private static final double CONVERTER_NOISE_K = 0.03;

  private static final Pattern FORM =
      Pattern.compile(
          "([a-z-]+)(?:=([-+]?N))?:(\\d{1,4}):(N)-(N)?".replace("N", "\\d{1,9}(?:\\.\\d+)?"));

  /** Reads KIND:CHANNEL:FROM-TO, for a board of so many channels. */
  public static Fault parse(String text, int channels) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw wrong(text, "write KIND:CHANNEL:FROM-TO, as in open:3:12-200 or offset=2.5:1:60-.");
    }
    List<String> words = Arrays.stream(Kind.values()).map(Kind::word).toList();
    if (!words.contains(parts.group(1))) {
      throw wrong(text, "the kind must be one of " + String.join(", ", words) + ".");
    }
    Kind kind = Kind.values()[words.indexOf(parts.group(1))];
    if (kind.unit.isEmpty() != (parts.group(2) == null)) {
      throw wrong(
          text,
          kind.unit.isEmpty()
              ? "this kind has no size. Leave it out."
              : "give its size in %s, as in %s=2.".formatted(kind.unit, kind.word()));
    }
    int channel = Integer.parseInt(parts.group(3));
    if (channel < 1 || channel > channels) {
      throw wrong(text, "the board file's channels are 1 to " + channels + ".");
    }
    double fromS = Double.parseDouble(parts.group(4));
    double toS =
        parts.group(5) == null ? Double.POSITIVE_INFINITY : Double.parseDouble(parts.group(5));
    if (toS <= fromS) {
      throw wrong(text, "it must end after it begins.");
    }
    return new Fault(
        kind,
        parts.group(2) == null ? Double.NaN : Double.parseDouble(parts.group(2)),
        channel - 1,
        fromS,
        toS);
  }

  /** What the channel's chip suffers at this time. */
  Failure failureAt(double timeS) {
    return isOn(timeS) ? kind.failure : Failure.NONE;
  }

  /** The feed, with what this fault does to the thermocouple. */
  Feed spoil(Feed sound) {
    Random noise = new Random(channel);
    return new Feed() {
      private double lastSoundC = ROOM_C;

      @Override
      public double readingC(int of, double timeS) {
        double soundC = sound.readingC(of, timeS);
        if (of != channel) {
          return soundC;
        }
        if (!isOn(timeS)) {
          lastSoundC = Double.isNaN(soundC) ? lastSoundC : soundC;
          return soundC;
        }
        double roomC = ROOM_C + CONVERTER_NOISE_K * noise.nextGaussian();
        return switch (kind) {
          case SHORT -> roomC;
          case FALLEN -> roomC + (lastSoundC - ROOM_C) * Math.exp((fromS - timeS) / COOLING_S);
          case OFFSET -> soundC + size;
          case DRIFT -> soundC + size * (timeS - fromS) / 60;
          case GAIN -> soundC + size / 100 * (soundC - ROOM_C);
          default -> soundC;
        };
      }
    };
  }

  private boolean isOn(double timeS) {
    return timeS >= fromS && timeS < toS;
  }

  private static BadInputException wrong(String text, String remedy) {
    return new BadInputException("--fault " + text + ": " + remedy);
  }
}
