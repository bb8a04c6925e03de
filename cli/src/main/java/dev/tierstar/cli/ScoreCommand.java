package dev.tierstar.cli;

import dev.tierstar.command.Console;
import dev.tierstar.command.CostOptions;
import dev.tierstar.command.Destination;
import dev.tierstar.command.Input;
import dev.tierstar.engine.run.Jobs;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.tools.score.Score;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tierstar score}. */
@Command(
    description = "Show what any tool's alignment costs, and how it compares with a reference.",
    footer = {
      "  tierstar score mafft.fasta",
      "  tierstar score family.aln --reference family.msf --json"
    })
final class ScoreCommand implements Runnable {
  @Parameters(paramLabel = "ALIGNMENT", description = "In any input format; - for standard input.")
  private Path input;

  @Mixin private CostOptions costs;

  @Option(
      names = "--reference",
      paramLabel = "ALIGNMENT",
      description = "Also give pair recall and column score against this.")
  private @Nullable Path reference;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public void run() {
    Alignment alignment = Input.alignment(input);
    CostModel model = costs.costs(alignment.sequences());
    Jobs.checkLetters(alignment.sequences(), model, Console::warning);
    Destination.of(null)
        .write(
            new Score(alignment, model, reference == null ? null : Input.alignment(reference))
                .render(json));
  }
}
