package org.heatflux.tools.pipe;

import static org.heatflux.core.input.Numbers.fixed;
import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.List;
import org.heatflux.calibration.pipe.DetectionLimit;
import org.heatflux.calibration.pipe.Dimension;
import org.heatflux.calibration.pipe.Inspection;
import org.heatflux.calibration.pipe.Pipe;
import org.heatflux.calibration.pipe.Size;

/** An inspection, for people. */
public final class PipeReport {
  private PipeReport() {}

  public static List<String> lines(Pipe pipe, Inspection found) {
    List<String> lines = new ArrayList<>();
    lines.add(verdict(pipe, found));
    if (!found.sizes().isEmpty()) {
      lines.add("");
      lines.add(row("mm", "best fit", "uncertainty", "range (99.7 %)"));
      found.sizes().forEach((dimension, size) -> lines.add(row(dimension, size)));
    }
    for (String warning : found.warnings()) {
      lines.add("");
      lines.add("Warning: " + warning);
    }
    lines.add("");
    lines.add(
        "RMS difference of the log: %s K from a sound pipe, %s K from the fit. Noise: %s K."
            .formatted(
                plain(found.differenceK(), 3),
                plain(found.residualK(), 3),
                plain(found.noiseK(), 3)));
    if (found.limits().isEmpty()) {
      return lines;
    }
    double[] positionsM = pipe.positionsM();
    lines.add("");
    lines.add(
        "The shallowest groove that this test would find, between %s and %s mm:"
            .formatted(
                plain(1000 * positionsM[0]), plain(1000 * positionsM[positionsM.length - 1])));
    found.limits().forEach(limit -> lines.add(row(limit, positionsM.length)));
    if (pipe.tolerances().isEmpty() && found.warnings().isEmpty()) {
      lines.add("The pipe file has no [tolerance], so these figures count noise alone.");
    }
    return lines;
  }

  /** One sentence. */
  static String verdict(Pipe pipe, Inspection found) {
    Size depth = found.sizes().get(Dimension.DEPTH);
    if (!found.explained()) {
      return found.defect()
          ? "Wall loss is likely, but one groove does not explain the log."
          : "No verdict: neither a sound pipe nor a groove explains the log.";
    }
    if (depth == null) {
      return found.defect() ? "The log differs from a sound pipe's." : "No wall loss found.";
    }
    double wallM = pipe.wallM();
    String left =
        depth.fixed()
            ? plain(1000 * (wallM - depth.bestM()), 3)
            : plain(1000 * (wallM - depth.highM()), 3)
                + " to "
                + plain(1000 * (wallM - depth.lowM()), 3);
    return "Wall loss found: the %s mm wall is down to %s mm."
        .formatted(plain(1000 * wallM, 4), left);
  }

  private static String row(Dimension dimension, Size size) {
    boolean open = Double.isInfinite(size.uncertaintyM());
    // Two digits of the uncertainty, and no finer than a micrometre.
    int decimals =
        open
            ? 0
            : (int)
                Math.max(0, Math.min(3, 1 - Math.floor(Math.log10(1000 * size.uncertaintyM()))));
    String low = mm(size.lowM(), decimals);
    String high = mm(size.highM(), decimals);
    String range = low + " to " + high;
    if (open) {
      range = Double.isInfinite(size.lowM()) ? high + " or less" : low + " or more";
    }
    return row(
        dimension.word(),
        open ? "unknown" : mm(size.bestM(), decimals),
        open ? "" : "± " + mm(size.uncertaintyM(), decimals),
        range + (size.fixed() ? "" : "  (not fixed)"));
  }

  private static String row(String name, String best, String uncertainty, String range) {
    return "  %-7s %9s  %11s   %s".formatted(name, best, uncertainty, range);
  }

  private static String row(DetectionLimit limit, int positions) {
    return "  %-36s %s"
        .formatted(
            Double.isInfinite(limit.lengthM())
                ? "along the whole pipe"
                : plain(1000 * limit.lengthM(), 3)
                    + " mm long, "
                    + (positions > 1 ? "between two sensors" : "under the sensor"),
            limit.depthM().isPresent()
                ? plain(1000 * limit.depthM().getAsDouble(), 2) + " mm deep"
                : "missed at any depth");
  }

  private static String mm(double lengthM, int decimals) {
    return fixed(1000 * lengthM, decimals);
  }
}
