package org.heatflux.tools.gui.analyse;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextField;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.gui.parts.Typed;
import org.heatflux.tools.gui.parts.Ui;
import org.heatflux.tools.log.DateOrder;
import org.heatflux.tools.log.LogSettings;
import org.heatflux.tools.log.Separator;
import org.heatflux.tools.log.TemperatureUnit;
import org.heatflux.tools.log.TimeScale;
import org.jspecify.annotations.Nullable;

/** The controls that overrule how a log is read: one for each of the command line's flags. */
final class LogOptions {
  private static final String AUTO = "auto";

  private record Control(String flag, String name, JComponent view) {}

  private final Runnable changed;
  private final List<Control> controls = new ArrayList<>();
  private final JComboBox<String> unit;
  private final JComboBox<String> timeUnit;
  private final JComboBox<String> dateOrder;
  private final JComboBox<String> separator;
  private final JComboBox<String> decimal;
  private final JTextField timeColumn;
  private final JTextField period;
  private final JTextField sheet;
  private final JTextField gapMark;
  private List<String> applied = List.of("", "", "", "");

  LogOptions(Runnable changed) {
    this.changed = changed;
    unit = choice("--unit", "Unit", Stream.of(TemperatureUnit.values()).map(Enum::name));
    timeUnit = choice("--time-unit", "Time unit", names(TimeScale.values()));
    dateOrder = choice("--date-order", "Date order", names(DateOrder.values()));
    separator = choice("--separator", "Separator", names(Separator.values()));
    decimal = choice("--decimal", "Decimals", Stream.of("point", "comma"));
    sheet = field("--sheet", "Sheet");
    timeColumn = field("--time-column", "Time column");
    period = field("--period", "Row period (s)");
    gapMark = field("--gap-mark", "Gap mark");
  }

  JComponent view() {
    JPanel grid = Ui.clear(new GridLayout(0, 3, 8, 5));
    controls.forEach(control -> grid.add(Ui.named(control.name(), control.view())));
    return grid;
  }

  /** Throws {@link BadInputException} if the period is wrong. */
  LogSettings settings(List<String> columns) {
    applied = typed();
    return new LogSettings(
        columns,
        text(timeColumn),
        chosen(unit, TemperatureUnit.values()),
        chosen(timeUnit, TimeScale.values()),
        chosen(dateOrder, DateOrder.values()),
        chosen(separator, Separator.values()),
        chosen(decimal, new Character[] {'.', ','}),
        text(sheet),
        periodS(),
        Stream.ofNullable(text(gapMark)).toList());
  }

  /** Back to automatic, since what one log needed would make another wrong. */
  void reset() {
    for (Control control : controls) {
      if (control.view() instanceof JTextField field) {
        field.setText("");
      }
    }
    for (JComboBox<String> box : List.of(unit, timeUnit, dateOrder, separator, decimal)) {
      select(box, AUTO);
    }
  }

  /** Shows the unit that a remedy has chosen. */
  void adopt(LogSettings settings) {
    TemperatureUnit stated = settings.unit();
    select(unit, stated == null ? AUTO : stated.name());
  }

  private static void select(JComboBox<String> box, String item) {
    Ui.offer(box, IntStream.range(0, box.getItemCount()).mapToObj(box::getItemAt).toList(), item);
  }

  /** Marks the controls whose flags a message names, and returns it with their names instead. */
  String pointAt(String message) {
    String words = message;
    for (Control control : controls) {
      Ui.mark(control.view(), message.contains(control.flag()));
      words = words.replace(control.flag(), "“" + control.name() + "”");
    }
    return words;
  }

  private @Nullable Double periodS() {
    String typed = text(period);
    if (typed == null) {
      return null;
    }
    double periodS = Typed.number(typed).orElse(0);
    if (!(periodS >= 1e-9 && periodS <= 1e9)) {
      throw new BadInputException("--period must be a positive number of seconds, or empty.");
    }
    return periodS;
  }

  private static <T> @Nullable T chosen(JComboBox<String> box, T[] values) {
    return box.getSelectedIndex() <= 0 ? null : values[box.getSelectedIndex() - 1];
  }

  private static @Nullable String text(JTextField field) {
    return field.getText().isBlank() ? null : field.getText().strip();
  }

  private static Stream<String> names(Enum<?>[] values) {
    return Stream.of(values).map(value -> value.name().toLowerCase(Locale.ROOT));
  }

  private List<String> typed() {
    return Stream.of(sheet, timeColumn, period, gapMark).map(JTextField::getText).toList();
  }

  private JComboBox<String> choice(String flag, String name, Stream<String> values) {
    JComboBox<String> box =
        Ui.choice(Stream.concat(Stream.of(AUTO), values).toList(), chosen -> changed.run());
    controls.add(new Control(flag, name, box));
    return box;
  }

  private JTextField field(String flag, String name) {
    JTextField field = new JTextField(1);
    field.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, AUTO);
    Typed.onEntry(
        field,
        () -> {
          if (!typed().equals(applied)) {
            changed.run();
          }
        });
    controls.add(new Control(flag, name, field));
    return field;
  }
}
