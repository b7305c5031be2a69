package org.heatflux.board.cli;

import java.io.PrintWriter;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.internal.FailureText;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Ends a failed command with one message: exit 2 for bad input, 1 for anything else. */
final class Failures {
  private Failures() {}

  /** Applies to {@code commandLine} and the subcommands that it has by now. */
  static CommandLine handleFor(CommandLine commandLine) {
    return commandLine
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((failure, args) -> wrongUsage(failure))
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, command));
  }

  private static int wrongUsage(ParameterException failure) {
    PrintWriter err = failure.getCommandLine().getErr();
    err.println(prefix(failure.getCommandLine()) + failure.getMessage());
    UnmatchedArgumentException.printSuggestions(failure, err);
    err.println("See '" + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    err.flush();
    return ExitCode.USAGE;
  }

  private static int failed(Exception failure, CommandLine command) {
    PrintWriter err = command.getErr();
    if (FailureText.isWorded(failure)) {
      err.println(prefix(command) + failure.getMessage());
    } else {
      err.println(prefix(command) + "internal error. Please report it with what follows.");
      failure.printStackTrace(err);
    }
    err.flush();
    return failure instanceof BadInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  private static String prefix(CommandLine command) {
    return command.getCommandSpec().root().name() + ": ";
  }
}
