package org.heatflux.tools.cli;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Runs the everyday commands once, so that the launcher can have Java keep their classes. */
final class Rehearsal {
  private Rehearsal() {}

  /** The argument is an empty folder. */
  public static void main(String[] args) {
    System.exit(run(Path.of(args[0])));
  }

  /** Returns the exit code of the first command that fails, or 0. */
  static int run(Path folder) {
    String wall = folder.resolve("wall.toml").toString();
    String flux = folder.resolve("flux.csv").toString();
    String log = folder.resolve("log.csv").toString();
    String table = folder.resolve("wall.table").toString();
    for (String[] command :
        List.of(
            new String[] {"init", "--dir", folder.toString()},
            new String[] {"simulate", wall, flux, "-o", log},
            new String[] {"calibrate", wall, "--tune-on", log, "-o", table},
            new String[] {"estimate", table, log})) {
      int code = Heatflux.run(System.in, OutputStream.nullOutputStream(), System.err, command);
      if (code != 0) {
        return code;
      }
    }
    return 0;
  }
}
