package org.heatflux.core.result;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Which numbers a reading holds, by their published names and in their published order. The first
 * five are always there; then come the incident flux, each interface's flux, and a wall's own.
 */
public final class Quantities {
  public static final int Q_FRONT = 0;
  public static final int Q_BACK = 1;
  public static final int T_FRONT = 2;
  public static final int T_BACK = 3;
  public static final int U_FRONT = 4;

  /** Present only if {@link #hasIncident()}. */
  public static final int Q_INCIDENT = 5;

  private final List<String> names;
  private final boolean hasIncident;
  private final int interfaces;
  private final int extras;

  public Quantities(boolean hasIncident, int interfaces, String... extraNames) {
    this.hasIncident = hasIncident;
    this.interfaces = interfaces;
    extras = extraNames.length;
    List<String> all =
        new ArrayList<>(
            List.of("q_front_w_m2", "q_back_w_m2", "t_front_c", "t_back_c", "u_front_w_m2"));
    if (hasIncident) {
      all.add("q_incident_w_m2");
    }
    for (int i = 1; i <= interfaces; i++) {
      all.add("q_interface" + i + "_w_m2");
    }
    all.addAll(List.of(extraNames));
    names = List.copyOf(all);
  }

  private Quantities(Quantities base, List<String> names) {
    this.names = names;
    hasIncident = base.hasIncident;
    interfaces = base.interfaces;
    extras = base.extras;
  }

  /** These quantities, and after them those of the names that are not among them yet. */
  public Quantities plus(List<String> moreNames) {
    return new Quantities(
        this, Stream.concat(names.stream(), moreNames.stream()).distinct().toList());
  }

  /** The index of the quantity with this name, or −1. Allocates nothing. */
  public int indexOf(String name) {
    return names.indexOf(name);
  }

  /** How many quantities are the wall's own. */
  public int extras() {
    return extras;
  }

  public List<String> names() {
    return names;
  }

  public int count() {
    return names.size();
  }

  public boolean hasIncident() {
    return hasIncident;
  }

  public int interfaces() {
    return interfaces;
  }

  /** The index of the flux between layers {@code i} and {@code i + 1}, counted from 0. */
  public int qInterface(int i) {
    return Q_INCIDENT + (hasIncident ? 1 : 0) + i;
  }

  /** The index of a wall's own {@code i}th quantity, such as where its boundary is. */
  public int extra(int i) {
    return qInterface(interfaces) + i;
  }
}
