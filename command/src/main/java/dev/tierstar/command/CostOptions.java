package dev.tierstar.command;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.run.Problems;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.TCoffeeReader;
import dev.tierstar.model.posterior.Posteriors;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a cost model. */
public final class CostOptions {
  @Option(
      names = "--preset",
      paramLabel = "NAME",
      completionCandidates = Presets.class,
      description =
          "${COMPLETION-CANDIDATES}. accurate gives the best biology. Default: protein or dna, by the letters.")
  private @Nullable String preset;

  @Option(
      names = "--matrix",
      paramLabel = "NAME|FILE",
      description =
          "Scores in place of the preset's: BLOSUM30 to BLOSUM90, PAM10 to PAM500, NUC44, or a file in NCBI's format.")
  private @Nullable String matrix;

  @Option(names = "--gap-open", paramLabel = "N", description = "Cost of starting a gap.")
  private @Nullable Integer gapOpen;

  @Option(names = "--gap-extend", paramLabel = "N", description = "Cost of each column of a gap.")
  private @Nullable Integer gapExtend;

  @Option(
      names = "--end-gap-open",
      paramLabel = "N",
      description = "The same as --gap-open, at a row's ends.")
  private @Nullable Integer endGapOpen;

  @Option(
      names = "--end-gap-extend",
      paramLabel = "N",
      description = "The same as --gap-extend, at a row's ends.")
  private @Nullable Integer endGapExtend;

  @Option(names = "--gap-gap", paramLabel = "N", description = "Cost of two gaps in a column.")
  private @Nullable Integer gapGap;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description =
          "Weights of pairings, in T-Coffee's format, to take off their costs. The default preset is then trace.")
  private @Nullable Path library;

  /** Returns the files that these options read. */
  public List<Path> files() {
    return Stream.of(library, matrix == null ? null : Path.of(matrix))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns the library that was given, if one was. */
  public @Nullable PairWeights library(List<Sequence> sequences) {
    return library == null ? null : TCoffeeReader.read(library, sequences);
  }

  /** Returns the library that was given, or that the preset computes, if there is one. */
  public @Nullable PairWeights anyLibrary(List<Sequence> sequences) {
    if (!Posteriors.areWanted(costs(sequences))) {
      return library(sequences);
    }
    Request request =
        new Request(
            costs(sequences),
            null,
            Map.of(),
            Runtime.getRuntime().availableProcessors(),
            MemoryPlan.of(OptionalLong.empty()),
            null,
            null,
            progress -> {},
            Console::warning,
            Catalog.STANDARD);
    return LibraryCosts.libraryOf(Problems.of(request, sequences, new Cancellation()))
        .orElseThrow();
  }

  public CostModel costs(List<Sequence> sequences) {
    CostModel base =
        preset != null
            ? CostModel.preset(preset)
            : library != null ? CostModel.preset("trace") : CostModel.suiting(sequences);
    if (Posteriors.areWanted(base) && (library != null || matrix != null)) {
      throw new InputException(
          "the accurate preset computes its own weights; to add to them, save them with --write-library, and use the trace preset");
    } else if ("trace".equalsIgnoreCase(preset) && library == null && matrix == null) {
      throw new InputException("the trace preset has no costs of its own; give it a --library");
    }
    return new CostModel(
        matrix == null ? base.matrix() : matrix(matrix),
        Objects.requireNonNullElse(gapOpen, base.gapOpen()),
        Objects.requireNonNullElse(gapExtend, base.gapExtend()),
        Objects.requireNonNullElse(endGapOpen, base.endGapOpen()),
        Objects.requireNonNullElse(endGapExtend, base.endGapExtend()),
        Objects.requireNonNullElse(gapGap, base.gapGap()));
  }

  private static SubstitutionMatrix matrix(String name) {
    Optional<SubstitutionMatrix> builtIn = SubstitutionMatrix.named(name);
    if (builtIn.isEmpty() && !Files.exists(Path.of(name))) {
      throw new InputException(
          "'"
              + name
              + "' is neither a file nor a built-in matrix: BLOSUM30 to BLOSUM90 by fives, BLOSUM62, PAM10 to PAM500 by tens, PAM250-1978, NUC44");
    }
    return builtIn.orElseGet(() -> SubstitutionMatrix.read(Path.of(name)));
  }

  static final class Presets implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return CostModel.PRESETS.iterator();
    }
  }
}
