package org.heatflux.tools.export.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.plot.Interval;
import org.heatflux.tools.results.internal.HTable;
import org.heatflux.tools.results.internal.Result;
import org.heatflux.tools.results.internal.Times;
import org.heatflux.tools.results.internal.Warning;

/** What the user must be told of one export. */
final class Remarks {
  private final String format;
  private final List<String> notes = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();

  Remarks(String format) {
    this.format = format;
  }

  /** The text follows "The ... export". */
  void note(Result probe, String text) {
    notes.add("The " + subject(probe) + " " + text);
  }

  void warn(Result probe, String text) {
    warnings.add(new Warning("the " + subject(probe) + " " + text, List.of()));
  }

  BadInputException refusal(Result probe, String text) {
    return new BadInputException("the " + subject(probe) + " was not written: " + text);
  }

  /** Says what an h table covers, and where it has holes. */
  void describe(Result probe, HTable table) {
    double[] faceC = table.column(HTable.Point::faceC);
    note(
        probe,
        "has h from %s to %s °C, as the face %s %s."
            .formatted(
                Math.round(faceC[0]),
                Math.round(faceC[faceC.length - 1]),
                table.cooling() ? "cooled" : "warmed",
                Times.span(table.spanS())));
    if (!table.holesC().isEmpty()) {
      Interval widest =
          Collections.max(table.holesC(), Comparator.comparingDouble(Interval::length));
      int others = table.holesC().size() - 1;
      warn(
          probe,
          "has no h from %s to %s °C%s, where the rows are flagged or h is not known. A model will draw a straight line there. Mend the cause, or repeat the test."
              .formatted(
                  Math.round(widest.from()),
                  Math.round(widest.to()),
                  others == 0
                      ? ""
                      : " and in " + others + " narrower range" + (others == 1 ? "" : "s")));
    }
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private String subject(Result probe) {
    return format + " export" + (probe.name().isEmpty() ? "" : " of probe " + probe.name());
  }
}
