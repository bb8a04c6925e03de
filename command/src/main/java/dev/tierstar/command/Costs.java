package dev.tierstar.command;

import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.run.Preliminaries;
import dev.tierstar.engine.run.Problems;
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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The costs that some options choose. */
public record Costs(Options options) {
  public Costs {
    options = options.only(Option.Scope.COSTS);
  }

  public boolean areGiven() {
    return !options.texts().isEmpty();
  }

  /** Returns its options with whole paths, so that a file of them can be read from any folder. */
  public Options withWholePaths() {
    Options whole = options;
    for (Option<?> option : List.of(Option.MATRIX, Option.LIBRARY)) {
      if (options.has(option)
          && !(option.equals(Option.MATRIX) && builtIn(options.text(option)).isPresent())) {
        whole = whole.with(option, Path.of(options.text(option)).toAbsolutePath().toString());
      }
    }
    return whole;
  }

  /** Returns the files that these options read. */
  public List<Path> files() {
    return Stream.concat(
            options.find(Option.LIBRARY).stream(),
            options.find(Option.MATRIX).map(Path::of).stream())
        .toList();
  }

  public boolean hasLibrary() {
    return options.has(Option.LIBRARY);
  }

  /** Returns the library that was given, if one was. */
  public @Nullable PairWeights library(List<Sequence> sequences) {
    return options
        .find(Option.LIBRARY)
        .map(file -> (PairWeights) Library.read(file, sequences, Console::warning))
        .orElse(null);
  }

  /** Returns the costs for sequences of an alphabet. */
  public CostModel costs(Alphabet alphabet) {
    CostModel base = base(alphabet);
    if (Posteriors.areWanted(base) && options.has(Option.MATRIX)) {
      throw new InputException(
          "the accurate preset computes its own weights; to add to them, save them with --write-library, and use the trace preset");
    } else if (options.find(Option.PRESET).equals(Optional.of("trace")) && files().isEmpty()) {
      throw new InputException("the trace preset has no costs of its own; give it a --library");
    }
    return new CostModel(
        options.find(Option.MATRIX).map(Costs::matrix).orElse(base.matrix()),
        options.find(Option.GAP_OPEN).orElse(base.gapOpen()),
        options.find(Option.GAP_EXTEND).orElse(base.gapExtend()),
        options.find(Option.END_GAP_OPEN).orElse(base.endGapOpen()),
        options.find(Option.END_GAP_EXTEND).orElse(base.endGapExtend()),
        options.find(Option.GAP_GAP).orElse(base.gapGap()));
  }

  /**
   * Returns the problem that a search would solve under some costs: with the library that was
   * given, or that they compute. The first sequences are the rows of the kept alignments.
   */
  public Problem problem(List<Sequence> sequences, CostModel costs, List<Alignment> kept) {
    if (hasLibrary() || !Posteriors.areWanted(costs)) {
      return LibraryCosts.problem(sequences, costs, library(sequences));
    }
    Posteriors.Computed computed = Preliminaries.posteriors(sequences, kept, costs);
    return LibraryCosts.problem(sequences, computed.costs(), computed.weights());
  }

  /**
   * Warns if the costs rest on a guess of the alphabet, as they do for letters that are all
   * nucleotide codes too.
   */
  public void warnOfGuess(List<Sequence> sequences, Consumer<String> warnings) {
    if ((!options.has(Option.PRESET) || giveConfidence())
        && files().isEmpty()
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

  boolean giveConfidence() {
    return !hasLibrary() && Posteriors.areWanted(base(Alphabet.PROTEIN));
  }

  /** A matrix or a gap cost, given alone, changes the classic costs of its alphabet. */
  private CostModel base(Alphabet alphabet) {
    if (options.has(Option.PRESET)) {
      return CostModel.preset(options.get(Option.PRESET));
    } else if (!hasLibrary() && areGiven()) {
      return alphabet == Alphabet.DNA ? CostModel.dna() : CostModel.protein();
    }
    return Problems.defaultCosts(hasLibrary());
  }

  private static SubstitutionMatrix matrix(String name) {
    Optional<SubstitutionMatrix> builtIn = builtIn(name);
    if (builtIn.isEmpty() && !Files.exists(Path.of(name))) {
      throw new InputException(
          "'" + name + "' is neither a file nor a built-in matrix: " + Option.MATRICES);
    }
    return builtIn.orElseGet(() -> SubstitutionMatrix.read(Path.of(name)));
  }

  /** A file goes before another program's name for a built-in matrix, but not before ours. */
  private static Optional<SubstitutionMatrix> builtIn(String name) {
    return SubstitutionMatrix.named(name)
        .filter(found -> !Files.exists(Path.of(name)) || found.name().equalsIgnoreCase(name));
  }
}
