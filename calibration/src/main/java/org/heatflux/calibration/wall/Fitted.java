package org.heatflux.calibration.wall;

import org.heatflux.core.input.Section;

/**
 * The wall file's {@code [fitted]}: the record that a fit leaves, in words. Any may be empty.
 *
 * @param to what the readings were held against, such as "the spare sensor"
 * @param log the name of the run's log
 * @param numbers those that the fit changed
 * @param scaleRestsOn what the fit could not check, and every flux is in proportion to
 * @param warning why the fit should not be relied on
 */
public record Fitted(String to, String log, String numbers, String scaleRestsOn, String warning) {
  private static final String TABLE = "fitted";

  static Fitted read(Section table) {
    table.allowOnly("to", "log", "numbers", "scale_rests_on", "warning");
    return new Fitted(
        table.text("to").orElse(""),
        table.text("log").orElse(""),
        table.text("numbers").orElse(""),
        table.text("scale_rests_on").orElse(""),
        table.text("warning").orElse(""));
  }

  /** In place of any earlier record. */
  public WallEditor writeTo(WallEditor editor) {
    editor = write(editor, "to", to);
    editor = write(editor, "log", log);
    editor = write(editor, "numbers", numbers);
    editor = write(editor, "scale_rests_on", scaleRestsOn);
    return write(editor, "warning", warning);
  }

  private static WallEditor write(WallEditor editor, String key, String words) {
    WallEditor.Place place = WallEditor.section(TABLE);
    return words.isEmpty() ? editor.remove(place, key) : editor.set(place, key, words);
  }
}
