package org.heatflux.tools.flux;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.LogReader;

/** A file that no flags describe. Where the log reader would advise a flag, it advises an edit. */
final class PlainFile {
  private static final List<Map.Entry<String, String>> EDITS =
      List.of(
          Map.entry(
              "--decimal",
              "Write the number with no mark between thousands, and not with three decimals."),
          Map.entry("--gap-mark", "Correct it, or delete the row."),
          Map.entry("--sheet", "Save the sheet that you mean as a file of its own."),
          Map.entry("--date-order", "Write the dates as in 2025-06-17."),
          Map.entry(
              "--unit", "Write each temperature's unit in its heading, as in 't_front (°C)'."),
          Map.entry(
              "--time-",
              "Save the file with commas, and with its times in seconds under the heading time_s."),
          Map.entry("--period", "Correct the times, so that they rise from row to row."));

  /** The last sentence, if it names a flag. */
  private static final Pattern ADVICE =
      Pattern.compile("(?<=\\. )[A-Z](?:(?!\\. [A-Z]).)* --[a-z].*$");

  private PlainFile() {}

  /** Opens the file, reads it and closes it. */
  static <T> T read(Supplier<LogReader> open, Function<LogReader, T> reading) {
    try (LogReader reader = open.get()) {
      return reading.apply(reader);
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      Matcher advice = ADVICE.matcher(message);
      if (!advice.find()) {
        throw e;
      }
      String edit =
          EDITS.stream()
              .filter(flag -> advice.group().contains(flag.getKey()))
              .map(Map.Entry::getValue)
              .findFirst()
              .orElse("Correct the file.");
      throw new BadInputException(message.substring(0, advice.start()) + edit, e);
    }
  }
}
