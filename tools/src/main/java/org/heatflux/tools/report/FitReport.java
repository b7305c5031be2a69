package org.heatflux.tools.report;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.heatflux.calibration.fit.Findings;
import org.heatflux.calibration.fit.Fit;
import org.heatflux.calibration.fit.FluxError;
import org.heatflux.calibration.fit.Parameter;
import org.heatflux.calibration.wall.Sensor;
import org.jspecify.annotations.Nullable;

/** A fit in words. */
public final class FitReport {
  /** Two filters' errors differ by this much for no better reason than their tuning. */
  private static final double CLEARLY_WORSE = 1.05;

  private static final double FAR_ABOVE_NOISE = 5;

  private static final String ROW = "%-30s %11s %11s %12s  %s";

  private FitReport() {}

  /** The fit itself knows whether its reference was the incident flux. */
  public static List<String> lines(Fit fit, FluxError error, boolean incident) {
    return lines(fit, error);
  }

  /** {@code error} is null if there was no reference. */
  public static List<String> lines(Fit fit, @Nullable FluxError error) {
    Findings findings = fit.findings();
    if (findings.tellsNothing()) {
      return List.of("This run tells nothing, so the wall is unchanged.");
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Fitted to %s from %s to %s s."
            .formatted(findings.basis().words(), plain(fit.fromS(), 12), plain(fit.toS(), 12)));
    lines.add("");
    lines.add(row("", "before", "after", "uncertainty", ""));
    for (Fit.Value value : fit.values()) {
      lines.add(
          row(
              value.parameter().name(),
              plain(value.before(), 5),
              plain(value.after(), 5),
              isDetermined(fit, value) ? "± " + plain(value.uncertainty(), 2) : "unknown",
              value.unit()));
    }
    lines.add("");
    if (error != null) {
      lines.add(
          row(
              "RMS error of the flux",
              shown(error.beforeWm2()),
              shown(error.afterWm2()),
              "",
              "W/m²"));
      lines.add(
          row(
              "",
              shown(100 * error.beforeWm2() / error.peakWm2()),
              shown(100 * error.afterWm2() / error.peakWm2()),
              "",
              "% of peak"));
    }
    lines.add(row("RMS error of the readings", shown(fit.beforeK()), shown(fit.afterK()), "", "K"));
    lines.add("");
    if (findings.tolerances().isEmpty() && findings.basis().hasReference()) {
      lines.add("Uncertainties are standard ones, and leave out the reference's own calibration.");
    } else {
      lines.addAll(tolerances(findings));
    }
    lines.addAll(warnings(fit, error));
    return lines;
  }

  /** Why the written file is no correction, with the remedy. */
  public static Optional<String> doubt(Fit fit) {
    Findings findings = fit.findings();
    if (findings.tellsNothing()) {
      return Optional.of(
          "this run tells nothing that the wall's tolerances do not say already: its temperatures change too little or too slowly. Log a run that heats or cools the wall quickly.");
    }
    if (findings.lacks().isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        ("the model lacks something: %s. The values only stand in for it, so the tolerances were widened to cover their moves."
                + " Look for a wrong material, unit or sensor, a joint, moisture, or losses to the sides. If the file's numbers are mere guesses, say so in [tolerance].")
            .formatted(String.join("; ", findings.lacks())));
  }

  private static List<String> tolerances(Findings findings) {
    List<String> lines = new ArrayList<>();
    if (!findings.tolerances().isEmpty()) {
      lines.add(row("Tolerances", "before", "after", "", ""));
      for (Findings.Remaining left : findings.tolerances()) {
        String owner = left.layer() < 0 ? "" : "layer." + (left.layer() + 1) + ".";
        lines.add(row(owner + left.key(), shown(left.before()), shown(left.after()), "", ""));
      }
      lines.add("");
    }
    lines.add(
        "The flux's scale rests on " + findings.scaleRestsOn() + ", which this run cannot check.");
    return lines;
  }

  private static List<String> warnings(Fit fit, @Nullable FluxError error) {
    List<String> warnings = new ArrayList<>();
    for (List<Parameter> group : fit.confounded()) {
      List<String> names = group.stream().map(Parameter::name).toList();
      warnings.add(
          "This run cannot tell %s and %s apart: a change in one can make up for another. Free fewer of them."
              .formatted(
                  String.join(", ", names.subList(0, names.size() - 1)),
                  names.get(names.size() - 1)));
    }
    for (Fit.Value value : fit.values()) {
      if (!value.seen()) {
        warnings.add(
            "This run says next to nothing about " + value.parameter() + ". Do not free it.");
      } else if (value.atLimit()) {
        warnings.add(
            value.parameter()
                + " ended at the limit of what is possible. If it cannot be there, another number is wrong.");
      }
    }
    if (fit.values().stream().anyMatch(Fit.Value::farFromStated)) {
      warnings.add(
          "A value moved further than a wrong handbook would explain. "
              + (error == null
                  ? "Is it in the right unit?"
                  : "Is the reference in W/m², and is its sign right?"));
    }
    double noiseK = fit.wall().sensors().stream().mapToDouble(Sensor::noiseK).max().orElseThrow();
    if (error != null
        && fit.findings().tolerances().isEmpty()
        && fit.afterK() > FAR_ABOVE_NOISE * noiseK) {
      warnings.add(
          ("The readings still differ by %s times their noise. Unless the reference is that noisy, the model"
                  + " misses something, and the values may be further off than their uncertainties say.")
              .formatted(plain(fit.afterK() / noiseK, 2)));
    }
    if (!fit.settled()) {
      warnings.add("The values had not settled when the fit stopped. Fit again from the new file.");
    }
    if (error != null && error.afterWm2() > CLEARLY_WORSE * error.beforeWm2()) {
      warnings.add(
          "The flux is worse than before, so what is wrong is not among the freed numbers. Keep the old file.");
    }
    return warnings;
  }

  private static boolean isDetermined(Fit fit, Fit.Value value) {
    return value.seen() && fit.confounded().stream().noneMatch(g -> g.contains(value.parameter()));
  }

  private static String shown(double value) {
    return Double.isFinite(value) ? plain(value, 3) : "unknown";
  }

  private static String row(String name, String before, String after, String spread, String unit) {
    return ROW.formatted(name, before, after, spread, unit).stripTrailing();
  }
}
