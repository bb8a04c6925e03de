package dev.tierstar.cli;

import static java.util.Objects.requireNonNull;

import dev.tierstar.command.Console;
import dev.tierstar.command.CostOptions;
import dev.tierstar.command.Input;
import dev.tierstar.engine.Aligner;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Preparation;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tierstar align}. */
@Command(
    description = "Find an optimal alignment of 1 to 64 sequences.",
    modelTransformer = Flags.ForAlign.class,
    footer = {
      "  tierstar align family.fasta --preset accurate --time-limit 1m -o family.aln",
      "  tierstar align genes.fasta.gz --preset dna --time-limit 10m --report r.json",
      "  tierstar align family.fasta --memory 512m --store run"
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
  @Mixin private CostOptions costs;
  @Mixin private NucleotideOptions nucleotides;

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
    search.check(costs);
    List<String> hints = new ArrayList<>(costs.hints());
    if (store == null) {
      hints.add("--store DIR lets a stopped search be resumed.");
    }
    Aligner.Builder builder = search.builder(hints);
    Preparation preparation = nucleotides.applyTo(builder);
    if (store != null) {
      builder.store(store);
    }
    List<Sequence> sequences = Input.sequences(input);
    builder.costs(costs.costs(preparation.alphabet(sequences)));
    if (costs.hasLibrary()) {
      builder.library(
          requireNonNull(costs.library(preparation.apply(sequences, warning -> {}).sequences())));
    }
    if (preparation.code() == null) {
      costs.warnOfGuess(sequences, Console::warning);
    }
    Aligner aligner = builder.build();
    return search.run(
        input, costs.files(), store, cancellation -> aligner.align(sequences, cancellation));
  }
}
