package dev.tierstar.cli;

import dev.tierstar.checker.Verdict;
import dev.tierstar.command.Input;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Units;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.dna.GeneticCode;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.text.Compression;
import dev.tierstar.model.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tierstar check}: it reads the two files, and leaves all the rest to the checker. */
@Command(
    description = "Check a certificate's lower bound, and what an alignment costs beside it.",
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

  /** The launcher sizes the JVM by it. */
  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "Refuse one whose check needs more. Default: 70%% of the machine's.")
  private @Nullable String memory;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Override
  public Integer call() {
    Optional.ofNullable(memory).map(Units::parseSize).ifPresent(MemoryPlan::checked);
    Duration limit = timeLimit == null ? Verdict.TIME_LIMIT : Units.parseDuration(timeLimit);
    Alignment read = Input.alignment(alignment).alignment();
    Alignment priced =
        codons ? new Preparation(false, new GeneticCode(geneticCode)).proteins(read) : read;
    List<String> names = priced.headers().stream().map(Names::of).toList();
    try (InputStream in = Compression.open(certificate)) {
      return Verdict.of(in, names, priced.rows(), limit).print(json);
    } catch (IOException e) {
      throw new InputException("cannot read the certificate: " + e.getMessage());
    }
  }
}
