package dev.tierstar.cli;

import dev.tierstar.checker.Verdict;
import dev.tierstar.command.Costs;
import dev.tierstar.command.Flags;
import dev.tierstar.command.Input;
import dev.tierstar.engine.options.Units;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.model.dna.GeneticCode;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.text.Compression;
import dev.tierstar.model.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * {@code tierstar check}: it reads the files and says which problem is meant, and leaves the proof
 * to the checker.
 */
@Command(
    description = "Check a certificate's lower bound, and what an alignment costs beside it.",
    modelTransformer = Flags.ForCosts.class,
    footer = {
      "  tierstar align family.fasta -o family.aln --certificate family.cert",
      "  tierstar check family.cert family.aln"
    })
final class CheckCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "CERTIFICATE", description = "As --certificate writes it.")
  private Path certificate;

  @Parameters(
      index = "1",
      paramLabel = "ALIGNMENT",
      description = "In any input format; - for standard input.")
  private Path alignment;

  @Spec private CommandSpec command;

  @Option(
      names = "--kept",
      paramLabel = "ALIGNMENT",
      description = "An alignment whose columns --add or --merge kept. May be repeated.")
  private List<Path> kept = new ArrayList<>();

  @Option(
      names = "--trust-costs",
      description = "Take the certificate's own costs and kept columns, whatever they are.")
  private boolean trustCosts;

  @Option(
      names = "--codons",
      description = "The alignment is of genes, and the certificate of their proteins.")
  private boolean codons;

  @Option(
      names = "--genetic-code",
      paramLabel = "N",
      description = "With --codons: NCBI's translation table. Default: 1, the standard code.")
  private int geneticCode = GeneticCode.STANDARD;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "Refuse a certificate whose check takes longer. Default: 1h.")
  private @Nullable String timeLimit;

  /** The launcher sizes the JVM by it, and {@link Flags} reads it. */
  @SuppressWarnings("UnusedVariable")
  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "Refuse one whose check needs more. Default: 70%% of the machine's.")
  private @Nullable String memory;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() {
    Costs costs = new Costs(Flags.given(command, null));
    Duration limit = timeLimit == null ? Verdict.TIME_LIMIT : Units.parseDuration(timeLimit);
    if (trustCosts && (costs.areGiven() || !kept.isEmpty())) {
      throw new InputException("--trust-costs does not go with cost options or --kept");
    }
    Readers.Aligned read = codons ? proteins() : Input.alignment(alignment);
    // The checker's thread could not tell a user of a bad option or file.
    costs.costs(Alphabet.of(read.sequences()));
    costs.library(read.sequences());
    MeantProblem meant =
        new MeantProblem(
            read, costs, kept.stream().map(file -> Input.alignment(file).alignment()).toList());
    List<String> names = read.alignment().headers().stream().map(Names::of).toList();
    try (InputStream in = Compression.open(certificate)) {
      return Verdict.of(
              in,
              names,
              read.alignment().rows(),
              limit,
              trustCosts ? Verdict.TRUSTING : meant::nameCostsOf)
          .print(json);
    } catch (IOException e) {
      throw new InputException("cannot read the certificate: " + e.getMessage());
    }
  }

  /** A column of gaps alone may be part of a codon. */
  private Readers.Aligned proteins() {
    Preparation translation = new Preparation(false, new GeneticCode(geneticCode));
    Readers.Aligned genes = Input.toKeep(alignment);
    return new Readers.Aligned(
        translation.proteins(genes.alignment()), Optional.of(Alphabet.PROTEIN), genes.lines());
  }
}
