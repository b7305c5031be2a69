package org.heatflux.calibration.pipe;

import static org.heatflux.core.input.Numbers.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The reasons to doubt an inspection, in words, the gravest first. */
final class Warnings {
  private final List<String> all = new ArrayList<>();

  List<String> all() {
    return List.copyOf(all);
  }

  void add(String warning) {
    all.add(warning);
  }

  void unexplained(GrooveMisfit fit, int worst, double misfitK) {
    int positions = fit.samples.positions;
    all.add(
        0,
        "%s. At %s mm and %s s it is %s K %s than the fit. There may be more than one groove, or another shape, a bad sensor, a slow heater or a wrong number in the pipe file."
            .formatted(
                fit.anchor().equals(Groove.NONE)
                    ? "A sound pipe does not explain the log either, so this test does not clear the pipe"
                    : "The best groove does not explain the log, so do not rely on its sizes",
                plain(1000 * fit.model.pipe.positionsM()[worst % positions]),
                plain(fit.samples.timesS[worst / positions], 4),
                plain(Math.abs(misfitK), 2),
                misfitK > 0 ? "warmer" : "colder"));
  }

  void noisier(double measuredK, double statedK) {
    add(
        "The log's noise is %s K, not the stated %s K, and it was judged by that."
            .formatted(plain(measuredK, 2), plain(statedK)));
  }

  void setUpDiffers(List<String> errors) {
    add(
        "The log does not agree with the pipe file, so usual tolerances were allowed%s. Correct the file, or give it a [tolerance]."
            .formatted(errors.isEmpty() ? "" : ". The fit needs " + String.join(", ", errors)));
  }

  void spikes(int count) {
    if (count > 0) {
      add(
          "Readings left out as spikes: %s. If that is many, check the wires and their shielding."
              .formatted(count));
    }
  }

  void mayBeSetUp() {
    add(
        "A sound pipe would explain the log about as well if its conductivity, the heater or the sensors were a little off. Check those, and confirm the wall by another method.");
  }

  void rulesDisagree(boolean defect) {
    add(
        defect
            ? "The log is beyond the fixed threshold, but no groove accounts for that, so none is sized."
            : "The log is within the fixed threshold, but shows a groove well above its noise. Run without the threshold to size it.");
  }

  void sizes(Map<Dimension, Size> sizes, Pipe pipe) {
    List<String> loose =
        Arrays.stream(Dimension.values())
            .filter(d -> sizes.containsKey(d) && !sizes.get(d).fixed())
            .map(Dimension::word)
            .toList();
    if (!loose.isEmpty()) {
      boolean open = sizes.values().stream().anyMatch(s -> Double.isInfinite(s.uncertaintyM()));
      add(
          "The sensors cannot fix the groove's %s: go by the range, not the best fit. %s"
              .formatted(
                  String.join(", ", loose).replaceFirst(", (\\w+)$", " or $1"),
                  open
                      ? "It may run on beyond the sensors; move the heater along and test again."
                      : "Test again with sensors over it, and within %s mm of each edge."
                          .formatted(plain(1000 * pipe.reachM(), 2))));
    }
  }
}
