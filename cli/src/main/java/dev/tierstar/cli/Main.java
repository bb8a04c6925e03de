package dev.tierstar.cli;

import dev.tierstar.command.Program;
import dev.tierstar.tools.output.Destination;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;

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
          Map.entry("check", CheckCommand::new),
          Map.entry("inspect", InspectCommand::new),
          Map.entry("tune", TuneCommand::new),
          Map.entry("puzzle", PuzzleCommand::new),
          Map.entry("completion", CompletionCommand::new));

  private Main() {}

  public static void main(String[] args) {
    List<String> words =
        CommandWords.meant(
            List.of(args), COMMANDS.stream().map(Map.Entry::getKey).collect(Collectors.toSet()));
    Program.run(commandLine(words.isEmpty() ? "" : words.get(0)), words.toArray(String[]::new));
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

  /** {@code tierstar completion}. */
  @Command(
      description = "Print a completion script for bash and zsh.",
      footer = "  source <(tierstar completion)")
  private static final class CompletionCommand implements Runnable {
    @Override
    public void run() {
      Destination.of(null).write(picocli.AutoComplete.bash("tierstar", Main.commandLine("")));
    }
  }
}
