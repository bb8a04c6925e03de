package dev.tierstar.cli;

import dev.tierstar.command.Console;
import dev.tierstar.command.Costs;
import dev.tierstar.command.Flags;
import dev.tierstar.command.Input;
import dev.tierstar.command.NucleotideOptions;
import dev.tierstar.command.Sources;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.run.Problems;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.text.Declared;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tierstar align}. */
@Command(
    description = "Find an optimal alignment of 1 to 100,000 sequences, or add to an alignment.",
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

  /** The options that make the input an alignment whose columns are kept. */
  private static final class KeepOptions {
    /** The alignments whose columns are kept, and the sequences that are aligned freely. */
    record Parts(List<Alignment> kept, List<Sequence> added) {
      /** Returns all their rows that have residues, in the order of the output. */
      List<Sequence> rows() {
        return Problems.joined(kept, added);
      }
    }

    @Option(
        names = "--add",
        paramLabel = "SEQUENCES",
        description = "Add these to INPUT, an alignment whose rows keep their columns.")
    private List<Path> added = new ArrayList<>();

    @Option(
        names = "--merge",
        paramLabel = "ALIGNMENT",
        description =
            "Merge this with INPUT. The rows of each keep their columns. May be repeated.")
    private List<Path> merged = new ArrayList<>();

    boolean areGiven() {
      return !files().isEmpty();
    }

    List<Path> files() {
      return Stream.concat(merged.stream(), added.stream()).toList();
    }

    /**
     * Reads the input and these files. The notes are for a user who may have wanted these options.
     */
    Parts read(Path input, Consumer<String> notes) {
      if (!areGiven()) {
        return new Parts(
            List.of(),
            Input.sequences(
                input,
                () ->
                    notes.accept(
                        "the input looks aligned, and is aligned afresh; --add and --merge keep an alignment's columns")));
      }
      List<Readers.Aligned> kept =
          Stream.concat(Stream.of(input), merged.stream()).map(Input::toKeep).toList();
      return new Parts(
          kept.stream().map(Readers.Aligned::alignment).toList(),
          Declared.as(
              kept.get(0).declared(),
              added.stream().flatMap(file -> Input.sequences(file).stream()).toList()));
    }
  }
}
