package org.heatflux.tools.cli;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.heatflux.board.recording.RecordingFile;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.OutputFile;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Checks every command's output files before it runs, so that none replaces an input or another
 * output. A command need do nothing but use one of the flags named here.
 */
final class OutputGuard {
  private static final Set<String> OUTPUT_FLAGS =
      Set.of("--output", "--plot", "--truth", "--report", "--export");

  private static final String STREAM = "-";

  private OutputGuard() {}

  /** Returns whether the command writes any file. */
  static boolean check(ParseResult command) {
    List<Path> taken = new ArrayList<>();
    List<Path> outputs = new ArrayList<>();
    for (ArgSpec argument : command.commandSpec().args()) {
      String flag = argument instanceof OptionSpec option ? option.longestName() : "";
      for (String word : argument.originalStringValues()) {
        if (OUTPUT_FLAGS.contains(flag)) {
          // An export is FORMAT=FILE.
          String name = flag.equals("--export") ? word.substring(word.indexOf('=') + 1) : word;
          if (!name.equals(STREAM)) {
            outputs.add(path(name));
          }
        } else if (word.equals(STREAM)) {
          Path redirected = Path.of("/dev/stdin");
          taken.addAll(Files.isRegularFile(redirected) ? List.of(redirected) : List.of());
        } else if (argument.type() == Path.class || flag.equals("--flux")) {
          taken.add(path(word));
        }
      }
    }
    for (Path output : outputs) {
      if (RecordingFile.isOne(output)) {
        throw new BadInputException(
            output + ": this is part of a board's recording. Choose another name.");
      }
      OutputFile.check(output, taken.toArray(Path[]::new));
      taken.add(output);
    }
    return !outputs.isEmpty();
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(name + ": no file can have this name. Choose another.", e);
    }
  }
}
