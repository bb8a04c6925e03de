package dev.tierstar.cli;

import dev.tierstar.command.Console;
import dev.tierstar.command.Costs;
import dev.tierstar.command.Flags;
import dev.tierstar.command.Input;
import dev.tierstar.command.LibraryOutput;
import dev.tierstar.engine.run.Advice;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.score.Accuracy;
import dev.tierstar.tools.score.Score;
import dev.tierstar.tools.score.SharedRows;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tierstar score}. */
@Command(
    description = "Show what any tool's alignment costs, and how it compares with a reference.",
    modelTransformer = Flags.ForCosts.class,
    footer = {
      "  tierstar score mafft.fasta",
      "  tierstar score family.aln --reference family.msf --json"
    })
final class ScoreCommand implements Runnable {
  @Parameters(paramLabel = "ALIGNMENT", description = "In any input format; - for standard input.")
  private Path input;

  @Spec private CommandSpec command;

  @Option(
      names = "--reference",
      paramLabel = "ALIGNMENT",
      description = "Also give pair recall and column score against this.")
  private @Nullable Path reference;

  @Option(
      names = "--core",
      description = "Compare only the reference's core: its columns in upper case.")
  private boolean core;

  @Mixin private LibraryOutput libraryOutput;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public void run() {
    Costs costs = new Costs(Flags.given(command, null));
    if (core && reference == null) {
      throw new InputException("--core needs a --reference");
    }
    Consumer<Supplier<Library>> libraryFile =
        libraryOutput.prepare(
            Stream.concat(
                    Stream.of(input, reference).filter(Objects::nonNull), costs.files().stream())
                .toList());
    Readers.Aligned read = Input.alignment(input);
    Alignment alignment = read.alignment();
    List<Sequence> sequences = read.sequences();
    CostModel model = costs.costs(Alphabet.of(sequences));
    costs.warnOfGuess(sequences, Console::warning);
    Advice.checkLetters(sequences, model, Console::warning);
    Accuracy accuracy =
        reference == null
            ? null
            : Accuracy.of(
                SharedRows.of(alignment, Input.alignment(reference).alignment(), Console::warning),
                core);
    if (Posteriors.areWanted(model)
        && !costs.hasLibrary()
        && sequences.size() > Sequence.MAX_COUNT) {
      throw new InputException(
          "the accurate preset takes up to "
              + Sequence.MAX_COUNT
              + " sequences; score more with --preset protein or --preset dna");
    }
    Problem problem = costs.problem(sequences, model, List.of());
    PairWeights library = LibraryCosts.libraryOf(problem).orElse(null);
    Destination.of(null)
        .write(new Score(alignment, problem.costs(), library, accuracy).render(json));
    libraryFile.accept(() -> library == null ? PairWeights.none(sequences) : library);
  }
}
