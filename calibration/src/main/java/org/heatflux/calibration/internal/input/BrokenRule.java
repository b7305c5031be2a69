package org.heatflux.calibration.internal.input;

import java.util.function.Supplier;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Section;

/**
 * A constructor's refusal, worded by the key that a file would use. A reader adds the file and the
 * line with {@link #locate}, and so need not repeat the rule.
 */
public final class BrokenRule extends BadInputException {
  private static final long serialVersionUID = 1;

  private final String key;

  public BrokenRule(String key, String message) {
    super(message);
    this.key = key;
  }

  /** Builds something from one table of a file, and puts a refusal at its key's line there. */
  public static <T> T locate(Section table, Supplier<T> build) {
    try {
      return build.get();
    } catch (BrokenRule broken) {
      throw table.problem(broken.key, String.valueOf(broken.getMessage()));
    }
  }
}
