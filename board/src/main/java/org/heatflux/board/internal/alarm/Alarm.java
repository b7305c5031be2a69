package org.heatflux.board.internal.alarm;

import java.util.List;
import org.heatflux.board.handoff.Reading;
import org.heatflux.board.internal.reading.Fields;
import org.heatflux.core.input.Numbers;
import org.heatflux.core.input.Section;
import org.heatflux.core.result.Status;

/**
 * One {@code [[alarm]]} of the board file.
 *
 * @param index of the field among its probe's {@link Fields}
 * @param above whether it is for values over the limit, or under it
 * @param hysteresis how far back from the limit the value must come to clear it
 * @param forS how long the limit must be passed to raise it
 */
public record Alarm(
    String name,
    String field,
    int index,
    boolean above,
    double limit,
    double hysteresis,
    double forS) {
  /** One Modbus register holds them. */
  public static final int MOST_FOR_A_PROBE = 16;

  private static final double USUAL_HYSTERESIS_SHARE = 0.02;

  /** The {@code fields} are those of its probe. */
  public static Alarm parse(Section alarm, List<String> fields) {
    alarm.allowOnly("name", "probe", "field", "above", "below", "hysteresis", "for_s");
    String name = alarm.text("name").orElseThrow(() -> alarm.missing("name"));
    if (name.isBlank() || !name.matches("\\P{Cc}{1,64}")) {
      throw alarm.wrongValue("name", "must be 1 to 64 characters on one line");
    }
    String field = alarm.choice("field", fields).orElseThrow(() -> alarm.missing("field"));
    boolean above = alarm.has("above");
    if (above == alarm.has("below")) {
      throw alarm.problem(
          "below", "an [[alarm]] needs either 'above' or 'below'. For both, write two alarms.");
    }
    double limit = alarm.number(above ? "above" : "below").orElseThrow();
    // A share alone would leave a limit near zero with none.
    double usual =
        Math.max(USUAL_HYSTERESIS_SHARE * Math.abs(limit), field.endsWith("_w_m2") ? 100 : 0.5);
    return new Alarm(
        name,
        field,
        fields.indexOf(field),
        above,
        limit,
        alarm.number("hysteresis", 0, 1e15).orElse(usual),
        alarm.number("for_s", 0, 86_400).orElse(0));
  }

  /** Such as "q_front_w_m2 above 80000". */
  public String condition() {
    return field + (above ? " above " : " below ") + Numbers.plain(limit);
  }

  /** Whether this reading could raise it. */
  public boolean isWatched(Reading reading) {
    return !Double.isNaN(excess(reading));
  }

  /**
   * Positive beyond the limit, and NaN if the reading cannot tell. A wall beyond its table's range
   * still counts, as that is when an alarm is most needed.
   */
  double excess(Reading reading) {
    double value =
        reading.estimate().status() == Status.OUT_OF_RANGE
            ? Fields.value(reading, index)
            : Fields.usableValue(reading, index);
    return above ? value - limit : limit - value;
  }
}
