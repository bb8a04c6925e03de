package dev.tierstar.command;

import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.run.Problems;
import dev.tierstar.engine.run.Weighing;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.text.Declared;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Names;
import dev.tierstar.posteriors.Posteriors;
import dev.tierstar.tools.config.ConfigFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that choose a cost model. */
public final class CostOptions {
  private static final String MATRICES =
      "BLOSUM30 to BLOSUM90 by fives, BLOSUM62, PAM10 to PAM500 by tens, PAM250-1978, GONNET1992, NUC44";

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      completionCandidates = Presets.class,
      description =
          "${COMPLETION-CANDIDATES}. Default: accurate; with --matrix or a gap cost, protein or dna.")
  private @Nullable String preset;

  @Option(
      names = "--matrix",
      paramLabel = "NAME|FILE",
      description = "Scores in place of the preset's: a file, or " + MATRICES + ".")
  private @Nullable String matrix;

  @Option(
      names = "--gap-open",
      paramLabel = "N",
      converter = WholeCost.class,
      description = "Cost of starting a gap.")
  private @Nullable Integer gapOpen;

  @Option(
      names = "--gap-extend",
      paramLabel = "N",
      converter = WholeCost.class,
      description = "Cost of each column of a gap.")
  private @Nullable Integer gapExtend;

  @Option(
      names = "--end-gap-open",
      paramLabel = "N",
      converter = WholeCost.class,
      description = "The same as --gap-open, at a row's ends.")
  private @Nullable Integer endGapOpen;

  @Option(
      names = "--end-gap-extend",
      paramLabel = "N",
      converter = WholeCost.class,
      description = "The same as --gap-extend, at a row's ends.")
  private @Nullable Integer endGapExtend;

  @Option(
      names = "--gap-gap",
      paramLabel = "N",
      converter = WholeCost.class,
      description = "Cost of two gaps in a column.")
  private @Nullable Integer gapGap;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description =
          "Weights of pairings, in T-Coffee's format, to take off their costs. The default preset is then trace.")
  private @Nullable Path library;

  public boolean areGiven() {
    return !asOptions().isEmpty();
  }

  /**
   * Returns those that are given, as a configuration file has them. It may be read from any folder.
   */
  public Map<String, String> asOptions() {
    Map<String, @Nullable Object> all = new LinkedHashMap<>();
    all.put("preset", preset);
    all.put(
        "matrix",
        matrix != null && builtIn(matrix).isEmpty() ? Path.of(matrix).toAbsolutePath() : matrix);
    all.put("gap-open", gapOpen);
    all.put("gap-extend", gapExtend);
    all.put("end-gap-open", endGapOpen);
    all.put("end-gap-extend", endGapExtend);
    all.put("gap-gap", gapGap);
    all.put("library", library == null ? null : library.toAbsolutePath());
    Map<String, String> given = new LinkedHashMap<>();
    all.forEach(
        (name, value) ->
            Optional.ofNullable(value).ifPresent(known -> given.put(name, known.toString())));
    return given;
  }

  /** Takes from a configuration file's options the costs that no flag has set. */
  public void fillFrom(Map<String, String> options) {
    Map<String, String> missing = new HashMap<>(options);
    missing.keySet().retainAll(ConfigFile.COSTS);
    missing.keySet().removeAll(asOptions().keySet());
    missing.forEach(
        (name, value) -> {
          switch (name) {
            case "preset" -> preset = value;
            case "matrix" -> matrix = value;
            case "gap-open" -> gapOpen = Units.parseCost(value);
            case "gap-extend" -> gapExtend = Units.parseCost(value);
            case "end-gap-open" -> endGapOpen = Units.parseCost(value);
            case "end-gap-extend" -> endGapExtend = Units.parseCost(value);
            case "gap-gap" -> gapGap = Units.parseCost(value);
            default -> library = Path.of(value);
          }
        });
  }

  /** Returns the files that these options read. */
  public List<Path> files() {
    return Stream.of(library, matrix == null ? null : Path.of(matrix))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Returns the library that was given, if one was. */
  public @Nullable PairWeights library(List<Sequence> sequences) {
    return library == null
        ? null
        : (PairWeights) Library.read(library, sequences, Console::warning);
  }

  /**
   * Returns the problem that a search would solve under some costs: with the library that was
   * given, or that they compute. The first sequences are the rows of the kept alignments.
   */
  public Problem problem(List<Sequence> sequences, CostModel costs, List<Alignment> kept) {
    if (library != null || !Posteriors.areWanted(costs)) {
      return LibraryCosts.problem(sequences, costs, library(sequences));
    }
    Posteriors.Computed computed = Weighing.weights(sequences, kept);
    return LibraryCosts.problem(sequences, computed.costs(costs), computed.weights());
  }

  boolean giveConfidence() {
    return library == null && Posteriors.areWanted(base(Alphabet.PROTEIN));
  }

  public boolean hasLibrary() {
    return library != null;
  }

  /**
   * Warns if the costs rest on a guess of the alphabet, as they do for letters that are all
   * nucleotide codes too.
   */
  public void warnOfGuess(List<Sequence> sequences, Consumer<String> warnings) {
    if ((preset == null || giveConfidence())
        && matrix == null
        && library == null
        && Declared.alphabetOf(sequences).isEmpty()
        && Alphabet.of(sequences) == Alphabet.PROTEIN
        && sequences.stream()
            .allMatch(sequence -> Letters.areNucleotideCodes(sequence.residues()))) {
      warnings.accept(
          "took '"
              + Names.brief(sequences.get(0).name())
              + "' and any others for protein, though every letter is also a nucleotide code; say which with --preset protein or --preset dna");
    }
  }

  /** Returns the costs for sequences of an alphabet. */
  public CostModel costs(Alphabet alphabet) {
    CostModel base = base(alphabet);
    if (Posteriors.areWanted(base) && matrix != null) {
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

  /** A matrix or a gap cost, given alone, changes the classic costs of its alphabet. */
  private CostModel base(Alphabet alphabet) {
    if (preset != null) {
      return CostModel.preset(preset);
    } else if (library == null && areGiven()) {
      return alphabet == Alphabet.DNA ? CostModel.dna() : CostModel.protein();
    }
    return Problems.defaultCosts(library != null);
  }

  private static SubstitutionMatrix matrix(String name) {
    Optional<SubstitutionMatrix> builtIn = builtIn(name);
    if (builtIn.isEmpty() && !Files.exists(Path.of(name))) {
      throw new InputException(
          "'" + name + "' is neither a file nor a built-in matrix: " + MATRICES);
    }
    return builtIn.orElseGet(() -> SubstitutionMatrix.read(Path.of(name)));
  }

  /** A file goes before another program's name for a built-in matrix, but not before ours. */
  private static Optional<SubstitutionMatrix> builtIn(String name) {
    return SubstitutionMatrix.named(name)
        .filter(found -> !Files.exists(Path.of(name)) || found.name().equalsIgnoreCase(name));
  }

  static final class WholeCost implements CommandLine.ITypeConverter<Integer> {
    @Override
    public Integer convert(String value) {
      try {
        return Units.parseCost(value);
      } catch (InputException e) {
        throw new CommandLine.TypeConversionException(e.getMessage());
      }
    }
  }

  static final class Presets implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return CostModel.PRESETS.iterator();
    }
  }
}
