package org.heatflux.core.result;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Which numbers a reading holds, by their published names and in their published order. The first
 * five are always there; then come the incident flux, each interface's flux, a wall's own, and the
 * heat-transfer coefficient. Those are the standard ones, which {@link #count} counts. The further
 * ones of {@link #allNames} follow them.
 */
public final class Quantities {
  public static final int Q_FRONT = 0;
  public static final int Q_BACK = 1;
  public static final int T_FRONT = 2;
  public static final int T_BACK = 3;
  public static final int U_FRONT = 4;

  /** Present only if {@link #hasIncident()}. */
  public static final int Q_INCIDENT = 5;

  private static final List<String> ALWAYS =
      List.of("q_front_w_m2", "q_back_w_m2", "t_front_c", "t_back_c", "u_front_w_m2");
  private static final List<String> ALWAYS_FURTHER =
      List.of("u_back_w_m2", "u_t_front_k", "energy_front_j_m2", "u_energy_j_m2");

  private final List<String> names;
  private final List<String> allNames;
  private final boolean hasIncident;
  private final int interfaces;
  private final int extras;
  private final int sensors;

  public Quantities(boolean hasIncident, int interfaces, String... extraNames) {
    this.hasIncident = hasIncident;
    this.interfaces = interfaces;
    extras = extraNames.length;
    sensors = 0;
    names =
        joined(
            List.of(
                ALWAYS,
                hasIncident ? List.of("q_incident_w_m2") : List.of(),
                numbered("q_interface", interfaces, "_w_m2"),
                List.of(extraNames)));
    allNames = joined(List.of(names, ALWAYS_FURTHER));
  }

  private Quantities(Quantities base, List<String> standard, List<String> further, int sensors) {
    hasIncident = base.hasIncident;
    interfaces = base.interfaces;
    extras = base.extras;
    this.sensors = sensors;
    names = joined(List.of(base.names, standard));
    allNames = joined(List.of(names, ALWAYS_FURTHER, further, numbered("misfit", sensors, "_k")));
  }

  /** These quantities with more standard and further ones, and a misfit for each sensor. */
  public Quantities plus(List<String> standard, List<String> further, int sensorCount) {
    return new Quantities(this, standard, further, sensorCount);
  }

  /** The standard quantities. */
  public List<String> names() {
    return names;
  }

  public int count() {
    return names.size();
  }

  /** The standard quantities, and then those that {@code --all} adds. */
  public List<String> allNames() {
    return allNames;
  }

  /** The index of a name among {@link #allNames}, or −1. */
  public int indexOf(String name) {
    return allNames.indexOf(name);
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

  /** How many quantities are the wall's own. */
  public int extras() {
    return extras;
  }

  /** The index of a wall's own {@code i}th quantity, such as where its boundary is. */
  public int extra(int i) {
    return qInterface(interfaces) + i;
  }

  /** The index of the back flux's standard uncertainty. */
  public int uBack() {
    return count();
  }

  /** The index of the front temperature's standard uncertainty. */
  public int uTFront() {
    return uBack() + 1;
  }

  /** The index of the heat that has entered the front so far. */
  public int energy() {
    return uTFront() + 1;
  }

  /** The index of that heat's standard uncertainty. */
  public int uEnergy() {
    return energy() + 1;
  }

  /** How many sensors have a misfit. */
  public int sensors() {
    return sensors;
  }

  /** The index of a sensor's reading less what the estimate predicts for it. */
  public int misfit(int sensor) {
    return allNames.size() - sensors + sensor;
  }

  private static List<String> numbered(String before, int count, String after) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> before + i + after).toList();
  }

  private static List<String> joined(List<List<String>> parts) {
    return parts.stream().flatMap(List::stream).distinct().toList();
  }
}
