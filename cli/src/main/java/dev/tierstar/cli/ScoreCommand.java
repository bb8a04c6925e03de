package dev.tierstar.cli;

import dev.tierstar.command.Console;
import dev.tierstar.command.Costs;
import dev.tierstar.command.Flags;
import dev.tierstar.command.Input;
import dev.tierstar.command.LibraryOutput;
import dev.tierstar.command.Sources;
import dev.tierstar.engine.run.Advice;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.output.OutputFormat;
import dev.tierstar.tools.score.Agreement;
import dev.tierstar.tools.score.Placed;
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
      "  tierstar score family.aln --reference family.msf -o differences.html"
    })
final class ScoreCommand implements Runnable {
  @Parameters(paramLabel = "ALIGNMENT", description = "In any input format; - for standard input.")
  private Path input;

  @Spec private CommandSpec command;

  @Option(
      names = "--reference",
      paramLabel = "ALIGNMENT",
      description = "Also say how much of this it has, and where the two differ most.")
  private @Nullable Path reference;

  @Option(
      names = "--core",
      description = "Compare only the reference's core: its columns in upper case.")
  private boolean core;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "The report of the run that trimmed or masked it, which says what it lacks.")
  private @Nullable Path report;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Draw where it differs from the reference, as an HTML page.")
  private @Nullable Path page;

  @Option(names = "--pairs", description = "List the cost of each pair of rows.")
  private boolean pairs;

  @Mixin private LibraryOutput libraryOutput;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public void run() {
    Costs costs = new Costs(Flags.given(command, null));
    if (reference == null && (core || report != null || page != null)) {
      throw new InputException(
          (core ? "--core" : report != null ? "--report" : "-o") + " needs a --reference");
    } else if (page != null && OutputFormat.ofName(page.toString()) != OutputFormat.HTML) {
      throw new InputException("-o draws a page, so its name must end in .html");
    }
    boolean asksForCost = costs.areGiven() || pairs || libraryOutput.file().isPresent();
    if (report != null && asksForCost) {
      throw new InputException("a trimmed alignment has no cost; its report has the whole one's");
    }
    List<Path> taken =
        Stream.concat(Stream.of(reference, report).filter(Objects::nonNull), costs.files().stream())
            .toList();
    List<Path> sources = new Sources(input, true, taken).with(List.of());
    Destination pageFile = Destination.of(page).sparing("-o", sources);
    Consumer<Supplier<Library>> libraryFile =
        libraryOutput.prepare(Stream.concat(sources.stream(), Stream.ofNullable(page)).toList());

    Readers.Aligned read = reference == null ? Input.alignment(input) : Input.toKeep(input);
    Alignment alignment = read.alignment();
    Agreement agreement = reference == null ? null : agreement(alignment, reference);
    // Weights would take ten times as long as the comparison that was asked for.
    boolean isPriced =
        asksForCost
            || reference == null
            || (report == null && alignment.rows().size() <= Grouping.VAST);
    Score score = new Score(alignment, isPriced ? cost(read, costs, libraryFile) : null, agreement);
    if (page != null) {
      pageFile.write(out -> score.draw(Alphabet.of(read.sequences()), out));
    }
    Destination.of(null).write(score.render(json));
  }

  private Agreement agreement(Alignment alignment, Path file) {
    SharedRows shared =
        SharedRows.of(
            report == null ? Placed.of(alignment) : Placed.of(alignment, report),
            Placed.of(Input.alignment(file).alignment()),
            Console::warning);
    return new Agreement(shared, alignment.columns(), core);
  }

  private Score.Cost cost(
      Readers.Aligned read, Costs costs, Consumer<Supplier<Library>> libraryFile) {
    List<Sequence> sequences = read.sequences();
    CostModel model = costs.costs(Alphabet.of(sequences));
    costs.warnOfGuess(sequences, Console::warning);
    Advice.checkLetters(sequences, model, Console::warning);
    if (pairs && sequences.size() > Grouping.VAST) {
      throw new InputException("--pairs lists those of up to " + Grouping.VAST + " rows");
    } else if (Posteriors.areWanted(model)
        && !costs.hasLibrary()
        && sequences.size() > Sequence.MAX_COUNT) {
      throw new InputException(
          "the accurate preset takes up to "
              + Sequence.MAX_COUNT
              + " sequences; score more with --preset protein or --preset dna");
    }
    Problem problem = costs.problem(sequences, model, List.of());
    PairWeights library = LibraryCosts.libraryOf(problem).orElse(null);
    libraryFile.accept(() -> library == null ? PairWeights.none(sequences) : library);
    return Score.Cost.of(
        Columns.compact(read.alignment()),
        problem.costs(),
        library,
        pairs || (json && sequences.size() <= Problem.LATTICE));
  }
}
