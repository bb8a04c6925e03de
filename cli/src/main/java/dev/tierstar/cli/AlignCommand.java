package dev.tierstar.cli;

import dev.tierstar.command.CostOptions;
import dev.tierstar.command.Input;
import dev.tierstar.engine.Aligner;
import dev.tierstar.model.Sequence;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
final class AlignCommand implements Runnable {
  @Parameters(
      paramLabel = "INPUT",
      description =
          "FASTA, Clustal, MSF, PHYLIP or Stockholm, gzipped or not; - for standard input.")
  private Path input;

  @Mixin private SearchOptions search;
  @Mixin private CostOptions costs;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Keep checkpoints here, so that the search can be resumed and inspected.")
  private @Nullable Path store;

  @Override
  public void run() {
    Aligner.Builder builder = search.builder();
    if (store != null) {
      builder.store(store);
    }
    List<Sequence> sequences = Input.sequences(input);
    builder.costs(costs.costs(sequences));
    Optional.ofNullable(costs.library(sequences)).ifPresent(builder::library);
    Aligner aligner = builder.build();
    search.run(input, costs.files(), store, cancellation -> aligner.align(sequences, cancellation));
  }
}
