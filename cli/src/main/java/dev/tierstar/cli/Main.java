package dev.tierstar.cli;

import dev.tierstar.command.Program;
import dev.tierstar.tools.output.Destination;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The entry point, and its list of subcommands. */
@Command(
    name = "tierstar",
    description = "Finds provably optimal multiple sequence alignments.",
    mixinStandardHelpOptions = true,
    versionProvider = Program.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  tierstar align family.fasta > family.afa",
      "  tierstar align family.fasta --time-limit 10m -o family.aln",
      "  tierstar align family.fasta --preset protein --store run; tierstar resume run",
      "  tierstar batch families/ -o aligned",
      "  tierstar concat aligned -o matrix.fasta --partitions matrix.txt",
      "  tierstar edit mafft.fasta --trim 0.85 -o trimmed.phy",
      "  tierstar score mafft.fasta --reference family.msf",
      "  tierstar check family.cert family.aln",
      "  tierstar inspect summary run"
    })
public final class Main {

  private static final List<Map.Entry<String, Supplier<Object>>> COMMANDS =
      List.of(
          Map.entry("align", AlignCommand::new),
          Map.entry("batch", BatchCommand::new),
          Map.entry("resume", ResumeCommand::new),
          Map.entry("score", ScoreCommand::new),
          Map.entry("edit", EditCommand::new),
          Map.entry("concat", ConcatCommand::new),
          Map.entry("check", CheckCommand::new),
          Map.entry("inspect", InspectCommand::new),
          Map.entry("tune", TuneCommand::new),
          Map.entry("compare", CompareCommand::new),
          Map.entry("puzzle", PuzzleCommand::new),
          Map.entry("completion", CompletionCommand::new),
          Map.entry("rehearse", RehearseCommand::new));

  private Main() {}

  public static void main(String[] args) {
    String[] words = meant(args);
    Program.run(commandLine(words), words);
  }

  /** Runs a command in a process that goes on, on its standard streams, and returns the status. */
  public static int execute(String... args) {
    Destination.redirect(System.out);
    String[] words = meant(args);
    return Program.execute(commandLine(words), words);
  }

  /**
   * Returns the words that were meant by those typed from habit: {@code help X} is {@code X
   * --help}, a file is one to align, and a store is one to summarise.
   */
  private static String[] meant(String[] typed) {
    List<String> words = new ArrayList<>(List.of(typed));
    String first = words.isEmpty() ? "" : words.get(0);
    if (first.equals("help")) {
      words.remove(0);
      words.add("--help");
    } else if (!isCommand(first)
        && !first.isEmpty()
        && (first.equals("-") || new File(first).exists())) {
      words.add(0, "align");
    } else if (first.equals("inspect")
        && !words.contains("--help")
        && !words.contains("-h")
        && InspectCommand.lacksView(words.subList(1, words.size()))) {
      words.add(1, "summary");
    }
    return words.toArray(String[]::new);
  }

  private static boolean isCommand(String word) {
    return COMMANDS.stream().anyMatch(command -> command.getKey().equals(word));
  }

  /** Describing a command takes tens of milliseconds, so only the one named is, if one is. */
  private static CommandLine commandLine(String... words) {
    String wanted = words.length == 0 ? "" : words[0];
    CommandLine root = new CommandLine(new Main());

    for (Map.Entry<String, Supplier<Object>> command : COMMANDS) {
      if (!isCommand(wanted) || command.getKey().equals(wanted)) {
        // Only a command line's own constructor applies the transformer that declares its flags.
        root.addSubcommand(command.getKey(), new CommandLine(command.getValue().get()));
      }
    }
    return root;
  }

  /**
   * Loads the classes of the usual short runs, for the start-up cache. It writes where it is run.
   */
  @Command(hidden = true)
  private static final class RehearseCommand implements Callable<Integer> {
    @Parameters private String family;

    @Override
    public Integer call() {
      return execute("align", family)
          | execute("align", family, "--preset=protein", "--heuristic=shared", "--report=run.json")
          | execute("align", family, "--preset=protein", "--heuristic=triples")
          | execute("batch", family, "-o", "aligned");
    }
  }

  /** {@code tierstar completion}. */
  @Command(
      description = "Print a completion script for bash and zsh.",
      footer = "  source <(tierstar completion)")
  private static final class CompletionCommand implements Runnable {
    @Override
    public void run() {
      Destination.of(null).write(picocli.AutoComplete.bash("tierstar", commandLine()));
    }
  }
}
