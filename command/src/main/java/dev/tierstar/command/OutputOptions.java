package dev.tierstar.command;

import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.Library;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.tools.output.Destination;
import dev.tierstar.tools.output.Edits;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where a result goes, and in what form. */
final class OutputOptions {
  @Mixin private AlignmentFiles files;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write cost, bound and counts as JSON.")
  private @Nullable Path report;

  @Mixin private Quiet quiet;

  @Mixin private LibraryOutput library;
  @Mixin private TraceFile trace;

  Optional<Consumer<String>> trace() {
    return trace.lines();
  }

  boolean isQuiet() {
    return quiet.isOn();
  }

  /** Checks now that the files can be written, and returns what writes a result to them. */
  Consumer<SearchResult> prepare(Sources sources, Edits edits, CertificateFile certificate) {
    List<Path> taken = sources.with(files.paths());
    List<Consumer<SearchResult>> writers = new ArrayList<>();
    for (AlignmentFiles.Output output : files.prepare(sources, edits)) {
      writers.add(result -> output.write(result.layout(), result));
    }
    Destination reportFile = Destination.of(report).sparing("--report", taken);
    Optional.ofNullable(report).ifPresent(taken::add);
    Consumer<Supplier<Library>> libraryFile = library.prepare(taken);
    library.file().ifPresent(taken::add);
    writers.add(
        result ->
            Optional.ofNullable(report).ifPresent(unused -> reportFile.write(result.report())));
    writers.add(result -> libraryFile.accept(() -> libraryOf(result)));
    writers.add(certificate.prepare(taken));
    certificate.file().ifPresent(taken::add);
    trace.prepare(taken);
    return writers.stream().reduce(OutputOptions::both).orElseThrow();
  }

  /** One file that cannot be written does not cost the others. */
  private static Consumer<SearchResult> both(
      Consumer<SearchResult> first, Consumer<SearchResult> second) {
    return result -> {
      try {
        first.accept(result);
      } finally {
        second.accept(result);
      }
    };
  }

  private static Library libraryOf(SearchResult result) {
    return result.library().orElseGet(() -> PairWeights.none(result.problem().sequences()));
  }

  /**
   * The option that logs a schedule's decisions. Each line is written at once, so a kill loses
   * none.
   */
  private static final class TraceFile {
    @Option(
        names = "--trace",
        paramLabel = "FILE",
        description = "Log each decision of the schedule, and why, as JSON lines.")
    private @Nullable Path file;

    private @Nullable Destination destination;

    /**
     * Returns what takes the lines once the file is {@link #prepare prepared}, if there is a file.
     */
    Optional<Consumer<String>> lines() {
      return file == null ? Optional.empty() : Optional.of(this::write);
    }

    /** Empties the file, unless it is one of some others. */
    void prepare(List<Path> others) {
      if (file != null) {
        destination = Destination.of(file).sparing("--trace", others);
        destination.write("");
      }
    }

    /** A log that cannot be written is no reason to lose a search. */
    private void write(String line) {
      try {
        if (destination != null) {
          destination.append(line + "\n");
        }
      } catch (UncheckedIOException e) {
        destination = null;
        Console.warning(e.getMessage() + "; the trace ends here");
      } catch (Destination.ClosedPipe e) {
        destination = null;
      }
    }
  }
}
