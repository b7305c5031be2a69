package org.heatflux.board.device;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.heatflux.board.internal.state.StateFolder;

/** A user asks for the kept flags to be cleared by making a file, as the service's reload does. */
final class ClearRequest {
  private final Path file;
  private final Consumer<String> log;
  private boolean stuck;

  ClearRequest(Path boardFile, Consumer<String> log) {
    file = StateFolder.resolve(boardFile, "clear-flags");
    this.log = log;
  }

  /** Whether one was waiting. A file that cannot be deleted is none, as it would clear for ever. */
  boolean take() {
    try {
      if (!Files.exists(file) || !Files.deleteIfExists(file)) {
        return false;
      }
    } catch (IOException e) {
      if (!stuck) {
        log.accept(
            "The flags are not cleared, as "
                + file
                + " cannot be deleted. Let this user write to its folder.");
      }
      stuck = true;
      return false;
    }
    stuck = false;
    log.accept("Clearing the kept flags, as asked. A changed board file or table needs a restart.");
    return true;
  }
}
