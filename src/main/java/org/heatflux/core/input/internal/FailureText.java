package org.heatflux.core.input.internal;

import java.io.UncheckedIOException;
import org.heatflux.core.input.BadInputException;

/** What a user is told of a failure, at the command line and in the window. */
public final class FailureText {
  private FailureText() {}

  /** Whether this kind of failure has a message that was written for the user. */
  public static boolean isWorded(Throwable failure) {
    return failure instanceof BadInputException
        || failure instanceof UncheckedIOException
        || failure instanceof IllegalStateException;
  }

  /** One line, to follow the program's name and a colon. */
  public static String clause(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g, or use a shorter log.";
    }
    boolean checked = !(failure instanceof RuntimeException || failure instanceof Error);
    String message = failure.getMessage();
    return (isWorded(failure) || checked) && message != null
        ? message
        : "internal error (" + failure + ").";
  }

  /**
   * The same, to stand alone. The failure's own message may start with a file's name, so it gets no
   * capital.
   */
  public static String sentence(Throwable failure) {
    String clause = clause(failure);
    return clause.equals(failure.getMessage())
        ? clause
        : Character.toUpperCase(clause.charAt(0)) + clause.substring(1);
  }
}
