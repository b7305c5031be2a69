package org.heatflux.board.internal.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.heatflux.board.handoff.ProbeFacts;
import org.heatflux.board.handoff.Reading;
import org.heatflux.core.result.Estimate;

/**
 * A probe's numbers, in their published order: the estimated ones, what each sensor read, each
 * sensor's cold junction, and the fluid's temperature if a channel measures it.
 */
public final class Fields {
  private Fields() {}

  public static List<String> names(ProbeFacts probe) {
    List<String> names = new ArrayList<>(probe.quantities().allNames());
    for (String kind : List.of("t_sensor", "t_cold_junction")) {
      IntStream.rangeClosed(1, probe.sensors()).forEach(number -> names.add(kind + number + "_c"));
    }
    if (probe.hasFluidChannel()) {
      names.add("t_fluid_c");
    }
    return List.copyOf(names);
  }

  /** The standard quantities and what the sensors read, as indices of {@link #names}. */
  public static int[] main(ProbeFacts probe) {
    int first = firstMeasured(probe);
    return IntStream.concat(
            IntStream.range(0, probe.quantities().count()),
            IntStream.range(first, first + probe.sensors()))
        .toArray();
  }

  public static boolean isMeasured(ProbeFacts probe, int field) {
    return field >= firstMeasured(probe);
  }

  public static double value(Reading reading, int field) {
    int measured = field - firstMeasured(reading.probe());
    int sensors = reading.sensorCount();
    if (measured < 0) {
      return reading.estimate().get(field);
    }
    if (measured < sensors) {
      return reading.sensorC(measured);
    }
    return measured < 2 * sensors ? reading.coldJunctionC(measured - sensors) : reading.fluidC();
  }

  /**
   * NaN for a value that must not be acted on. A sensor's counts even if its neighbour has failed.
   */
  public static double usableValue(Reading reading, int field) {
    Estimate estimate = reading.estimate();
    int measured = field - firstMeasured(reading.probe());
    boolean usable =
        measured < 0
            ? estimate.status().isUsable()
            : !(estimate.status().isFault() && estimate.sensor() == measured);
    return usable ? value(reading, field) : Double.NaN;
  }

  private static int firstMeasured(ProbeFacts probe) {
    return probe.quantities().allNames().size();
  }
}
