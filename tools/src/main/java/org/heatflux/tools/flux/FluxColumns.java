package org.heatflux.tools.flux;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.heatflux.core.input.BadInputException;
import org.heatflux.tools.log.LogReader;
import org.heatflux.tools.log.internal.cells.Cell;
import org.jspecify.annotations.Nullable;

/** The columns of a file that gives a flux against time. */
final class FluxColumns {
  static final String NET = "q_front_w_m2";
  static final String INCIDENT = "q_incident_w_m2";
  static final String FACE = "t_front_c";
  static final String BACK = "q_back_w_m2";

  private static final Pattern SAYS_INCIDENT =
      Pattern.compile("(?i)incident|irradia|(?<![a-z])inc(?![a-z])");
  private static final Pattern SAYS_NET = Pattern.compile("(?i)absorbed|(?<![a-z])net(?![a-z])");

  /** Neither the flux out of the back nor an uncertainty is the load. */
  private static final Pattern NOT_THE_FRONT = Pattern.compile("(?i)back|rear|^u_");

  record Front(String column, boolean incident) {}

  private FluxColumns() {}

  /** The name by which a file has this column, in any unit; null if it has none. */
  static @Nullable String find(LogReader reader, String usual) {
    return Stream.of(usual, usual.replaceFirst("_(?:w_m2|c)$", ""))
        .filter(reader::hasColumn)
        .findFirst()
        .orElse(null);
  }

  /**
   * The column for the front face. The preference settles a file that has both, or a lone column
   * whose name does not say which it is. Failing that, such a column is the net flux of a wall that
   * can take no other.
   */
  static Front front(LogReader reader, boolean preferIncident, boolean takesIncident) {
    String net = find(reader, NET);
    String incident = find(reader, INCIDENT);
    if (incident != null && (preferIncident || net == null)) {
      return new Front(incident, true);
    }
    if (net != null) {
      return new Front(net, false);
    }
    List<String> others =
        reader.fluxColumns().stream().filter(name -> !NOT_THE_FRONT.matcher(name).find()).toList();
    if (others.size() != 1) {
      throw BadInputException.at(
          reader.name(),
          0,
          "no column is named %s or %s%s. Head the file with a line such as 'time_s,%s'."
              .formatted(NET, INCIDENT, others.isEmpty() ? "" : ", and several hold a flux", NET));
    }
    String name = others.get(0);
    boolean saysIncident = SAYS_INCIDENT.matcher(name).find();
    boolean saysNet = SAYS_NET.matcher(name).find();
    if (saysIncident == saysNet && takesIncident && !preferIncident) {
      throw BadInputException.at(
          reader.name(),
          0,
          "%s may be the flux that falls on the face, or the net flux into it. Add the word 'incident' or 'net' to its heading."
              .formatted(Cell.quoted(name)));
    }
    return new Front(name, saysIncident == saysNet ? preferIncident : saysIncident);
  }

  /** What was read, for people; null if it was the usual column in the usual unit. */
  static @Nullable String note(LogReader reader, Front front) {
    String read = reader.description().chosen().get(0);
    return read.equals("'" + (front.incident() ? INCIDENT : NET) + "' in W/m²")
        ? null
        : "%s: %s is taken as the %s flux."
            .formatted(reader.name(), read, front.incident() ? "incident" : "net");
  }
}
