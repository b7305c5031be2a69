package org.heatflux.calibration.methods;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.heatflux.core.input.BadInputException;

/** The inverse methods, in the order in which they are offered. */
public enum Method {
  FILTER("the board's own filter"),
  PUBLISHED_FILTER("the Tikhonov filter as published"),
  BECK("Beck's function specification"),
  TIKHONOV("Tikhonov regularisation of the whole record"),
  CONJUGATE_GRADIENT("conjugate gradients with an adjoint"),
  KALMAN("a Kalman filter");

  /** What can be fixed by hand. */
  public enum Setting {
    WEIGHT,
    RULE,
    ORDER,
    FUTURE_STEPS,
    ITERATIONS,
    MOLLIFIER,
    RECURSION;

    /** As on the command line, such as "--future-steps". */
    public String flag() {
      return "--" + dashed(name());
    }
  }

  private final String description;

  Method(String description) {
    this.description = description;
  }

  /** The method with this {@link #id}, in any letter case. */
  public static Method named(String id) {
    return Arrays.stream(values())
        .filter(method -> method.id().equals(dashed(id)))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "--method %s must be one of %s."
                        .formatted(
                            id,
                            String.join(", ", Arrays.stream(values()).map(Method::id).toList()))));
  }

  /** As on the command line, such as "conjugate-gradient". */
  public String id() {
    return dashed(name());
  }

  public String description() {
    return description;
  }

  /** One sentence on when to choose it. */
  public String whenToChoose() {
    return switch (this) {
      case FILTER -> "Start here. It gives what a board would, and ends one delay before the log.";
      case PUBLISHED_FILTER ->
          "Only to compare with the published filter, on a wall of constant properties.";
      case BECK -> "When a standard or a customer asks for the classic method.";
      case TIKHONOV -> "For the best flux from a finished log, up to its last row.";
      case CONJUGATE_GRADIENT -> "For a wall that freezes or melts, or as a second opinion.";
      case KALMAN -> "For a wall that chars or recedes, or one that is far from linear.";
    };
  }

  /** Those that this method takes. */
  public List<Setting> settings() {
    return switch (this) {
      case FILTER -> List.of(Setting.WEIGHT, Setting.RULE);
      case PUBLISHED_FILTER -> List.of(Setting.WEIGHT, Setting.MOLLIFIER);
      case BECK -> List.of(Setting.FUTURE_STEPS);
      case TIKHONOV -> List.of(Setting.WEIGHT, Setting.ORDER);
      case CONJUGATE_GRADIENT -> List.of(Setting.ITERATIONS);
      case KALMAN ->
          List.of(Setting.WEIGHT, Setting.ORDER, Setting.FUTURE_STEPS, Setting.RECURSION);
    };
  }

  private static String dashed(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
