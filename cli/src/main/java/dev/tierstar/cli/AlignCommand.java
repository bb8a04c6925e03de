package dev.tierstar.cli;

import dev.tierstar.command.Console;
import dev.tierstar.command.Costs;
import dev.tierstar.command.Flags;
import dev.tierstar.command.NucleotideOptions;
import dev.tierstar.command.Sources;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Preparation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tierstar align}. */
@Command(
    description = "Find an optimal alignment of 1 to 2,000 sequences, or add to an alignment.",
    modelTransformer = Flags.ForAlign.class,
    footer = {
      "  tierstar align family.fasta > family.afa",
      "  tierstar align family.fasta --time-limit 10m -o family.aln -o family.html",
      "  tierstar align curated.sto --add new.fasta -o grown.sto",
      "  tierstar align family.fasta --preset protein --memory 512m --store run"
    })
final class AlignCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "INPUT",
      description =
          "FASTA, FASTQ, GenBank, EMBL, PIR or an alignment, compressed or not; - for standard input.")
  private Path input;

  @Parameters(index = "1..*", hidden = true)
  private List<Path> more = new ArrayList<>();

  @Mixin private SearchOptions search;

  @Mixin private NucleotideOptions nucleotides;
  @Mixin private KeepOptions keep;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Keep checkpoints here, so that the search can be resumed and inspected.")
  private @Nullable Path store;

  @Override
  public Integer call() {
    if (!more.isEmpty() || Files.isDirectory(input)) {
      throw new InputException(
          (more.isEmpty() ? input + " is a directory, and " : "")
              + "align takes one file; for a family in each file, use 'tierstar batch INPUT... -o DIR', and to align them together, 'cat FILE... | tierstar align -'");
    }
    Options given = search.given();
    Costs costs = new Costs(given);
    search.check(costs);
    if (search.keepsLength() && !keep.areGiven()) {
      throw new InputException("--keep-length needs --add or --merge");
    }
    Preparation preparation = nucleotides.preparation();

    KeepOptions.Parts parts = keep.read(input, search::note);
    List<Sequence> sequences = parts.rows();
    int kept = sequences.size() - parts.added().size();
    Request request =
        search.request(
            given,
            draft -> {
              draft.costs = costs.costs(preparation.alphabet(sequences));
              draft.library =
                  costs.hasLibrary()
                      ? costs.library(preparation.apply(sequences, kept, warning -> {}).sequences())
                      : null;
              draft.preparation = preparation;
              draft.store = store;
            });
    if (preparation.code() == null) {
      costs.warnOfGuess(sequences, Console::warning);
    }

    return search.run(
        new Sources(
            input,
            keep.areGiven(),
            Stream.concat(costs.files().stream(), keep.files().stream()).toList()),
        store,
        cancellation -> AlignmentTask.add(request, parts.kept(), parts.added(), cancellation));
  }
}
