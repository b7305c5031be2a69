package org.heatflux.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.heatflux.board.cli.CheckCommand;
import org.heatflux.board.cli.RunCommand;
import org.heatflux.calibration.series.Progress;
import org.heatflux.core.input.BadInputException;
import org.heatflux.core.input.Spelling;
import org.heatflux.core.input.internal.FailureText;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The root command. A subcommand writes results to {@code spec.commandLine().getOut()} and messages
 * to {@code getErr()}, reports a failure by throwing, and has an "Example:" in its footer.
 */
@Command(
    name = "heatflux",
    description = "Heat flux from thermocouples buried in a wall.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = Heatflux.Version.class,
    footer = {
      "",
      "Example:",
      "  heatflux init",
      "  heatflux simulate wall.toml flux.csv > log.csv",
      "  heatflux estimate wall.toml log.csv",
      "",
      "'heatflux COMMAND --help' explains one command."
    })
public final class Heatflux {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private final InputStream in;
  private final TerminalProgress progress;

  private Heatflux(InputStream in, TerminalProgress progress) {
    this.in = in;
    this.progress = progress;
  }

  /** Every subcommand, one a line, in the order that the help shows. */
  static List<Class<?>> commands() {
    List<Class<?>> all = new ArrayList<>();
    // Getting started.
    all.add(DemoCommand.class);
    all.add(InitCommand.class);
    all.add(MaterialsCommand.class);

    // Designing a probe.
    all.add(GuiCommand.class);
    all.add(CalibrateCommand.class);
    all.add(SimulateCommand.class);
    all.add(FitCommand.class);
    all.add(StudyCommand.class);

    // Reading logs.
    all.add(EstimateCommand.class);
    all.add(LogCommand.class);
    all.add(PipeCommand.class);

    // The device.
    all.add(RigCommand.class);
    all.add(CheckCommand.class);
    all.add(RunCommand.class);

    return all;
  }

  public static void main(String[] args) {
    // Plots must not fail on a stale DISPLAY. Only the window undoes this.
    System.setProperty("java.awt.headless", "true");
    // Java cannot tell whether standard error alone is a terminal, so the launcher says.
    boolean terminal = Boolean.getBoolean("heatflux.terminal");
    System.exit(
        run(System.in, new FileOutputStream(FileDescriptor.out), System.err, terminal, args));
  }

  /** Runs one command line on the given streams, and returns its exit code. */
  public static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
    return run(in, out, err, false, args);
  }

  static int run(
      InputStream in, OutputStream out, OutputStream err, boolean terminal, String[] args) {
    TerminalProgress progress = new TerminalProgress(err, terminal, System::nanoTime);
    StandardOutput standard = new StandardOutput(out);
    PrintWriter results = writer(progress.erasedBefore(standard));
    PrintWriter messages = writer(progress.erasedBefore(err));
    try {
      CommandLine line = commandLine(new Heatflux(in, progress), args);
      int code = execute(line.setOut(results).setErr(messages), standard, args);
      results.flush();
      return code;
    } catch (StandardOutput.Closed readerHasAllItWants) {
      return ExitCode.OK;
    } catch (ParameterException e) {
      messages.println("heatflux: " + wrongUsage(e));
      return ExitCode.USAGE;
    } catch (RuntimeException | Error e) {
      messages.println("heatflux: " + FailureText.clause(e));
      return e instanceof BadInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    } finally {
      progress.erase();
      messages.flush();
    }
  }

  /** Where a running command reports long work: a line on a terminal, and nothing when piped. */
  public static Progress progress(CommandSpec command) {
    return ((Heatflux) command.root().userObject()).progress;
  }

  /** A running command's standard input. */
  public static InputStream standardInput(CommandSpec command) {
    return ((Heatflux) command.root().userObject()).in;
  }

  private static CommandLine commandLine(Heatflux root, String[] args) {
    // Inspecting a command's options takes time, so only the one asked for is inspected.
    List<Class<?>> asked =
        commands().stream()
            .filter(c -> args.length > 0 && c.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    CommandLine line = new CommandLine(root);
    for (Class<?> command : asked.isEmpty() ? commands() : asked) {
      line.addSubcommand(command);
    }
    return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static int execute(CommandLine line, StandardOutput out, String[] args) {
    CommandLine.ParseResult parsed = line.parseArgs(args);
    if (!parsed.hasSubcommand() && !parsed.isVersionHelpRequested()) {
      line.usage(line.getOut());
      return ExitCode.OK;
    }
    CommandLine.ParseResult command = parsed.subcommand();
    if (command != null && !command.isUsageHelpRequested() && OutputGuard.check(command)) {
      out.outliveReader();
    }
    try {
      return line.getExecutionStrategy().execute(parsed);
    } catch (CommandLine.ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new IllegalStateException(
          FailureText.clause(e.getCause() == null ? e : e.getCause()), e);
    }
  }

  private static String wrongUsage(ParameterException e) {
    CommandLine line = e.getCommandLine();
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.isUnknownOption()
        && !line.getSubcommands().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0);
      return "there is no command '%s'. Did you mean '%s'? 'heatflux --help' lists them."
          .formatted(typed, Spelling.nearest(typed, line.getSubcommands().keySet()));
    }
    return "%s. See '%s --help'."
        .formatted(
            String.valueOf(e.getMessage()).replaceFirst("\\.$", ""),
            line.getCommandSpec().qualifiedName());
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, UTF_8), true);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Heatflux.class.getPackage().getImplementationVersion();
      return new String[] {"heatflux " + (version == null ? "(not packaged)" : version)};
    }
  }
}
