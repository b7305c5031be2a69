package org.heatflux.calibration.methods.internal.uncertainty;

import static org.heatflux.core.result.Quantities.Q_FRONT;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.heatflux.calibration.methods.Inversion;
import org.heatflux.calibration.methods.Method;
import org.heatflux.calibration.methods.Rows;
import org.heatflux.calibration.methods.Settings;
import org.heatflux.calibration.methods.UnfinishedException;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.core.result.Estimate;
import org.heatflux.core.result.Quantities;
import org.heatflux.core.result.Status;

/** Holds the methods' uncertainties against walls drawn within their tolerances (JCGM 101). */
final class MonteCarlo {
  /** Each value's column, and that of its uncertainty. */
  private static final List<List<String>> PAIRS =
      List.of(
          List.of("q_front_w_m2", "u_front_w_m2"),
          List.of("q_back_w_m2", "u_back_w_m2"),
          List.of("t_front_c", "u_t_front_k"),
          List.of("q_incident_w_m2", "u_incident_w_m2"));

  /** The usable rows of one method. */
  static final class Tally {
    private final int[] counted = new int[PAIRS.size()];
    private final int[] within = new int[PAIRS.size()];
    private int walls;
    private int flaggedWalls;

    /** The share within ±2u; NaN for a value that these walls do not have. */
    double coverage(int pair) {
      return (double) within[pair] / counted[pair];
    }

    int flaggedWalls() {
      return flaggedWalls;
    }

    private synchronized void addRefused() {
      walls++;
      flaggedWalls++;
    }

    private synchronized void add(List<Estimate> estimates, Specimen.Built built) {
      walls++;
      Quantities quantities = estimates.get(0).quantities();
      for (int pair = 0; pair < PAIRS.size(); pair++) {
        int value = quantities.indexOf(PAIRS.get(pair).get(0));
        int uncertainty = quantities.indexOf(PAIRS.get(pair).get(1));
        double[] truth = value < 0 ? new double[0] : built.run().truth(value);
        // The filter stops one delay short of the end.
        for (int row = 0; row < Math.min(truth.length, estimates.size()); row++) {
          Estimate estimate = estimates.get(row);
          double error = estimate.get(value) - truth[row];
          // An insulated back's flux is right by definition.
          boolean given = value != Q_FRONT && (Double.isNaN(error) || error == 0);
          if (estimate.status().isUsable() && !given) {
            counted[pair]++;
            within[pair] += Math.abs(error) <= 2 * estimate.get(uncertainty) ? 1 : 0;
          }
        }
      }
      if (estimates.stream().map(Estimate::status).anyMatch(MonteCarlo::isFlag)) {
        flaggedWalls++;
      }
    }
  }

  private MonteCarlo() {}

  static Map<String, Tally> run(
      List<Specimen> specimens, String tolerances, int seeds, List<Method> methods) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    methods.forEach(method -> tallies.put(method.id(), new Tally()));
    for (Specimen specimen : methods.isEmpty() ? List.<Specimen>of() : specimens) {
      Wall wall = specimen.wall(tolerances);
      IntStream.rangeClosed(1, seeds)
          .parallel()
          .forEach(seed -> count(wall, specimen.build(wall, seed), methods, tallies));
    }
    return tallies;
  }

  private static void count(
      Wall drawn, Specimen.Built built, List<Method> methods, Map<String, Tally> tallies) {
    Inversion inversion = Inversion.of(drawn, built.log());
    for (Method method : methods) {
      Tally tally = tallies.get(method.id());
      try {
        tally.add(Rows.of(inversion, Settings.of(method)).estimates(), built);
      } catch (UnfinishedException refused) {
        tally.addRefused();
      }
    }
  }

  /**
   * Prints a line for each method, and fails unless 90 to 99 % lie within ±2u. The arguments are
   * the number of draws of each still wall, and then methods' names, {@code freezing} or {@code
   * charring}.
   */
  public static void main(String[] args) {
    int seeds = Integer.parseInt(args[0]);
    List<String> wanted = List.of(args);
    List<Method> methods =
        Arrays.stream(Method.values()).filter(m -> wanted.contains(m.id())).toList();
    boolean sound = print("", run(Specimen.STILL, "", seeds, methods));
    // A wall's rows share its errors, so it is the number of walls that steadies a share.
    int walls = seeds * Specimen.STILL.size();
    if (wanted.contains("freezing")) {
      sound &=
          print(
              ", freezing",
              run(List.of(Specimen.CASTING), "", walls, List.of(Method.CONJUGATE_GRADIENT)));
    }
    if (wanted.contains("charring")) {
      sound &=
          print(
              ", charring", run(List.of(Specimen.HEAT_SHIELD), "", walls, List.of(Method.KALMAN)));
    }
    if (!sound) {
      throw new AssertionError("a share lies outside 90 to 99 %");
    }
  }

  static boolean print(String walls, Map<String, Tally> tallies) {
    boolean sound = true;
    for (Map.Entry<String, Tally> entry : tallies.entrySet()) {
      Tally tally = entry.getValue();
      StringBuilder line = new StringBuilder("| `" + entry.getKey() + "`" + walls + " |");
      for (int pair = 0; pair < PAIRS.size(); pair++) {
        double share = tally.coverage(pair);
        line.append(
            Double.isNaN(share) ? " |" : String.format(Locale.ROOT, " %.1f |", 100 * share));
        sound &= !(share < 0.9 || share > 0.99);
      }
      System.out.println(line + " " + tally.flaggedWalls + " of " + tally.walls + " |");
    }
    return sound;
  }

  private static boolean isFlag(Status status) {
    return status == Status.DISAGREEING || status == Status.IMPLAUSIBLE;
  }
}
