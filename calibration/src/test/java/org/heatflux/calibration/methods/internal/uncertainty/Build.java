package org.heatflux.calibration.methods.internal.uncertainty;

import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How many sensors a probe has, and what its file says of the back. */
enum Build {
  ONE("one, known back", 1),
  TWO("two", 2),
  PASSIVE("two, passive back", 2),
  KNOWN("two, known back", 2),
  THREE("three", 3);

  final String words;
  private final int count;

  Build(String words, int count) {
    this.words = words;
    this.count = count;
  }

  /** Evenly spaced, as a wall file's text. */
  String sensors(double frontMm, double rearMm, double noiseK) {
    return IntStream.range(0, count)
        .mapToDouble(s -> frontMm + (rearMm - frontMm) * s / Math.max(1, count - 1))
        .mapToObj(depthMm -> "[[sensor]]\ndepth_mm = " + depthMm + "\nnoise_k = " + noiseK + "\n")
        .collect(Collectors.joining());
  }

  String back(double convectionWm2K) {
    return switch (this) {
      case ONE, KNOWN -> "[back]\nambient_c = 20\nconvection_w_m2k = " + convectionWm2K + "\n";
      case PASSIVE -> "[back]\nambient_c = 20\npassive = true\n";
      case TWO, THREE -> "";
    };
  }
}
