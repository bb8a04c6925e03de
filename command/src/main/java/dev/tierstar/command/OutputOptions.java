package dev.tierstar.command;

import dev.tierstar.engine.Result;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.Library;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.output.OutputFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where a result goes, and in what form. */
final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description =
          "Write the alignment here, and not to standard output. .gz, .bgz, .bz2, .xz or .zst compresses it.")
  private @Nullable Path output;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: by the extension of -o, or else fasta.")
  private @Nullable OutputFormat format;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write cost, bound and counts as JSON.")
  private @Nullable Path report;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print only warnings and errors.")
  private boolean quiet;

  @Mixin private LibraryOutput library;
  @Mixin private TraceFile trace;

  Optional<Consumer<String>> trace() {
    return trace.lines();
  }

  boolean isQuiet() {
    return quiet;
  }

  /** Checks now that the files can be written, and returns what writes a result to them. */
  Consumer<Result> prepare(
      @Nullable Path input, List<Path> costFiles, CertificateFile certificate) {
    List<Path> taken = new ArrayList<>(costFiles);
    Destination alignmentFile = Destination.of(output).sparing("-o", taken);
    Stream.of(input, output).filter(Objects::nonNull).forEach(taken::add);
    Destination reportFile = Destination.of(report).sparing("--report", taken);
    Optional.ofNullable(report).ifPresent(taken::add);
    Consumer<Supplier<Library>> libraryFile = library.prepare(taken);
    library.file().ifPresent(taken::add);
    Consumer<Result> certificateFile = certificate.prepare(taken);
    certificate.file().ifPresent(taken::add);
    trace.prepare(taken);
    OutputFormat form = format != null ? format : OutputFormat.ofName(String.valueOf(output));
    return result -> {
      try {
        alignmentFile.write(out -> form.write(result, out, Console::warning));
      } finally {
        if (report != null) {
          reportFile.write(result.report());
        }
        libraryFile.accept(
            () ->
                result
                    .library()
                    .orElseGet(
                        () -> PairWeights.none(((SearchResult) result).problem().sequences())));
        certificateFile.accept(result);
      }
    };
  }
}
