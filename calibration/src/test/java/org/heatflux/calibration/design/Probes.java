package org.heatflux.calibration.design;

import java.util.List;
import org.heatflux.calibration.series.Progress;
import org.heatflux.calibration.wall.Wall;
import org.heatflux.calibration.wall.WallFile;
import org.heatflux.core.table.FilterTable;

/** Walls that several tests use. */
final class Probes {
  static final String STEEL =
      "conductivity_w_mk = 40\ndensity_kg_m3 = 7800\nspecific_heat_j_kgk = 480\n";

  /** Says that the wall is just as drawn. */
  static final String EXACT =
      """
      [tolerance]
      offset_k = 0
      gain_percent = 0
      depth_mm = 0
      conductivity_percent = 0
      heat_capacity_percent = 0
      convection_percent = 0
      ambient_k = 0
      """;

  private Probes() {}

  /** 16 mm of steel with sensors at 3 and 11 mm, and more lines for its [filter]. */
  static String plateText(String filterLines) {
    return "sample_period_s = 0.2\n"
        + layer(16, STEEL)
        + sensor(3, "")
        + sensor(11, "")
        + "[filter]\ndelay_s = 1.6\nfull_scale_w_m2 = 200000\n"
        + filterLines;
  }

  static Wall plate(String... filterLines) {
    return wall(plateText(String.join("\n", List.of(filterLines))));
  }

  static String layer(double thicknessMm, String lines) {
    return "[[layer]]\nthickness_mm = " + thicknessMm + "\n" + lines + "\n";
  }

  static String sensor(double depthMm, String lines) {
    return "[[sensor]]\nnoise_k = 0.05\ndepth_mm = " + depthMm + "\n" + lines + "\n";
  }

  static Wall wall(String text) {
    return WallFile.parse(text, "wall.toml").wall();
  }

  static FilterTable table(Wall wall) {
    return Calibrator.of(wall).calibrate(Progress.NONE).table();
  }

  /** A smooth pulse of height 1 that lasts from 0 to {@code lengthS}. */
  static double pulse(double timeS, double lengthS) {
    return timeS > lengthS ? 0 : Math.pow(Math.sin(Math.PI * timeS / lengthS), 2);
  }
}
