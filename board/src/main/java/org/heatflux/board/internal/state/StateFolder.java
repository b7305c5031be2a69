package org.heatflux.board.internal.state;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The service's own folder under systemd, to which the board file's is read-only; else that one.
 */
public final class StateFolder {
  private StateFolder() {}

  /** The {@code boardFile} is null if it is not on disk. */
  public static Path resolve(@Nullable Path boardFile, String name) {
    Path path = Path.of(Objects.requireNonNullElse(System.getenv("STATE_DIRECTORY"), ""), name);
    return boardFile == null ? path : boardFile.resolveSibling(path);
  }
}
