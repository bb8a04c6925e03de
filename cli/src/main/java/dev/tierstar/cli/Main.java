package dev.tierstar.cli;

import dev.tierstar.engine.SearchException;
import dev.tierstar.model.InputException;
import dev.tierstar.storage.directory.StoreException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** The entry point: parses the arguments, and turns each failure into one line and a status. */
@Command(
    name = "tierstar",
    description = "Finds provably optimal multiple sequence alignments.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  tierstar align family.fasta",
      "  tierstar align family.fasta --time-limit 10m -o family.aln",
      "  tierstar align family.fasta --memory 2g --store run; tierstar resume run",
      "  tierstar score mafft.fasta --reference family.msf",
      "  tierstar inspect summary run"
    })
public final class Main {
  static final int FAILED = 1;
  static final int BAD_USAGE = 2;

  private static final List<Map.Entry<String, Supplier<Object>>> COMMANDS =
      List.of(
          Map.entry("align", AlignCommand::new),
          Map.entry("resume", ResumeCommand::new),
          Map.entry("score", ScoreCommand::new),
          Map.entry("inspect", InspectCommand::new),
          Map.entry("tune", TuneCommand::new),
          Map.entry("completion", CompletionCommand::new));

  private Main() {}

  public static void main(String[] args) {
    run(commandLine(args.length == 0 ? "" : args[0]), args);
  }

  /** Runs a command with this product's way of reporting failures; exits if it fails. */
  public static void run(CommandLine commandLine, String[] args) {
    // Reports and tables must not change with the user's language.
    Locale.setDefault(Locale.ROOT);
    int status = FAILED;
    try {
      status = execute(commandLine, args);
    } finally {
      Interrupts.release();
    }
    // A cluster manager takes any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  private static int execute(CommandLine commandLine, String[] args) {
    return commandLine
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler((e, unused) -> misused(e))
        .setExecutionExceptionHandler((e, unusedLine, unusedResult) -> failed(e))
        .execute(args);
  }

  /** Describing a command takes tens of milliseconds, so only the one named is, if one is. */
  static CommandLine commandLine(String wanted) {
    CommandLine root = new CommandLine(new Main());
    boolean known = COMMANDS.stream().anyMatch(command -> command.getKey().equals(wanted));
    for (Map.Entry<String, Supplier<Object>> command : COMMANDS) {
      if (!known || command.getKey().equals(wanted)) {
        // Only a command line's own constructor applies the transformer that declares its flags.
        root.addSubcommand(command.getKey(), new CommandLine(command.getValue().get()));
      }
    }
    return root;
  }

  private static int misused(ParameterException e) {
    String hint = "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched) {
      hint = Suggestions.nearest(unmatched).map(name -> "did you mean " + name + "?").orElse(hint);
    }
    Console.error(e.getMessage() + "; " + hint);
    return BAD_USAGE;
  }

  private static int failed(Exception e) {
    if (e instanceof Destination.ClosedPipe) {
      return 0;
    }
    boolean foreseen =
        e instanceof InputException
            || e instanceof SearchException
            || e instanceof StoreException
            || e instanceof UncheckedIOException;
    Console.error(
        foreseen
            ? String.valueOf(e.getMessage())
            : "internal error, please report it: "
                + e
                + " at "
                + Arrays.stream(e.getStackTrace()).limit(3).toList());
    boolean refused =
        e instanceof StoreException store && store.reason() == StoreException.Reason.REFUSED;
    return e instanceof InputException || refused ? BAD_USAGE : FAILED;
  }

  /** The version, from the jar's manifest. */
  public static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"tierstar " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
