package org.heatflux.calibration.wall;

import static org.heatflux.calibration.wall.Keys.CONDUCTIVITY;
import static org.heatflux.calibration.wall.Keys.DENSITY;
import static org.heatflux.calibration.wall.Keys.GAS_HEAT;
import static org.heatflux.calibration.wall.Keys.PYROLYSIS_HEAT;
import static org.heatflux.calibration.wall.Keys.SPECIFIC_HEAT;
import static org.heatflux.core.input.Numbers.plain;
import static org.heatflux.core.internal.Physics.ABSOLUTE_ZERO_C;

import java.util.List;
import java.util.Optional;
import org.heatflux.calibration.internal.input.BrokenRule;
import org.heatflux.calibration.internal.input.NumberKey;
import org.heatflux.calibration.wall.Charring.Reaction;
import org.heatflux.core.input.Section;

/** Reads {@code [char]}, {@code [[reaction]]} and {@code [recession]}. */
final class AblationReader {
  private static final String RATE = Keys.RECESSION_RATE.name();
  private static final String DEPTH = Keys.DEPTH.name();
  private static final String START = "start_s";
  private static final int MAX_REACTIONS = 6;

  /** Published densities are rounded, so they may disagree by this share of the loss. */
  private static final double ROUNDING = 0.01;

  private AblationReader() {}

  static Ablation read(Section root, Layer front) {
    Optional<Section> charTable = root.section("char");
    if (charTable.isEmpty() && root.has("reaction")) {
      throw root.problem(
          "reaction", "the wall has a [[reaction]], but no [char] for it to make. Add [char].");
    }
    return new Ablation(
        charTable.map(table -> charring(table, root, front)).orElse(null),
        root.section("recession").map(table -> recession(table, front)).orElse(null));
  }

  private static Charring charring(Section table, Section root, Layer virgin) {
    table.allowOnly(
        CONDUCTIVITY.name(),
        DENSITY.name(),
        SPECIFIC_HEAT.name(),
        GAS_HEAT.name(),
        PYROLYSIS_HEAT.name());
    double densityKgM3 = DENSITY.required(table);
    if (densityKgM3 >= virgin.densityKgM3()) {
      throw table.wrongValue(
          DENSITY.name(),
          ("makes the char as dense as the virgin material or denser, but charring only takes mass"
                  + " away. It must be below the first layer's %s. Are the two swapped, or is the"
                  + " charring layer not the first? Correct one of them")
              .formatted(plain(virgin.densityKgM3())));
    }
    List<Reaction> reactions =
        WallReader.tables(root, "reaction", MAX_REACTIONS).stream()
            .map(AblationReader::reaction)
            .toList();
    double lossKgM3 = reactions.stream().mapToDouble(Reaction::lossKgM3).sum();
    double leftKgM3 = virgin.densityKgM3() - lossKgM3;
    if (leftKgM3 <= 0 || Math.abs(leftKgM3 - densityKgM3) > ROUNDING * lossKgM3) {
      throw table.wrongValue(
          DENSITY.name(),
          ("does not agree with the reactions, which take %s from the first layer's %s kg/m³ and"
                  + " leave %s. Give each reaction's densities per cubic metre of the whole layer")
              .formatted(plain(lossKgM3), plain(virgin.densityKgM3()), plain(leftKgM3)));
    }
    return new Charring(
        property(table, CONDUCTIVITY),
        leftKgM3,
        property(table, SPECIFIC_HEAT),
        property(table, GAS_HEAT),
        PYROLYSIS_HEAT.required(table),
        reactions);
  }

  private static Property property(Section table, NumberKey key) {
    return LayerReader.property(table, key).orElseThrow(() -> table.missing(key.name()));
  }

  private static Reaction reaction(Section table) {
    table.allowOnly("virgin_kg_m3", "char_kg_m3", "rate_per_s", "activation_k", "order", "onset_c");
    return BrokenRule.locate(
        table,
        () ->
            new Reaction(
                Keys.VIRGIN.required(table),
                Keys.CHAR.required(table),
                Keys.REACTION_RATE.required(table),
                Keys.ACTIVATION.required(table),
                Keys.ORDER.required(table),
                Keys.ONSET.read(table).orElse(ABSOLUTE_ZERO_C)));
  }

  private static Recession recession(Section table, Layer front) {
    table.allowOnly(RATE, START, DEPTH);
    if (table.has(RATE) == table.has(DEPTH) || (table.has(DEPTH) && table.has(START))) {
      throw table.problem(
          DEPTH,
          "[recession] needs either %s (with %s if you wish), or %s as [s, mm] pairs, and not both."
              .formatted(RATE, START, DEPTH));
    }
    return table.has(RATE)
        ? Recession.atRate(Keys.RECESSION_RATE.required(table), table.number(START).orElse(0))
        : BrokenRule.locate(table, () -> history(table, front));
  }

  private static Recession history(Section table, Layer front) {
    String form = "must be two or more [s, mm] pairs, such as [[0, 0], [60, 2.5]]";
    if (!(table.raw(DEPTH) instanceof List<?> points) || points.size() < 2) {
      throw table.wrongValue(DEPTH, form);
    }
    double[] timesS = new double[points.size()];
    double[] depthsM = new double[points.size()];
    for (int i = 0; i < timesS.length; i++) {
      double[] pair = LayerReader.pair(points.get(i));
      if (pair == null || !Double.isFinite(pair[0] + pair[1])) {
        throw table.problem(DEPTH, DEPTH + " " + form + ".");
      }
      timesS[i] = pair[0];
      depthsM[i] = pair[1] / 1000;
    }
    Recession recession = Recession.along(timesS, depthsM);
    WallRules.checkRecession(recession, front);
    return recession;
  }
}
