package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Computes the library of the {@code accurate} preset. */
public final class Posteriors {
  private static final CostModel PRESET = CostModel.preset("accurate");

  /**
   * The name of that preset's matrix, which is all zeros. A cost model that has it asks for this
   * library.
   */
  private static final String MATRIX = PRESET.matrix().name();

  /**
   * The preset's end gaps keep unrelated tails compact, but would pay fragments to lie on top of
   * each other, so among those they are free.
   */
  private static final CostModel AMONG_FRAGMENTS =
      new CostModel(
          PRESET.matrix(),
          PRESET.gapOpen(),
          PRESET.gapExtend(),
          PRESET.endGapOpen(),
          0,
          PRESET.gapGap());

  /**
   * Where few pairs are weighed, the gaps of all the others would only stack unrelated residues.
   */
  private static final CostModel AMONG_MANY = new CostModel(PRESET.matrix(), 0, 0, 0, 0, 0);

  /** A family's weights, and the costs to go with them. */
  public record Computed(PairWeights weights, CostModel costs) {}

  private Posteriors() {}

  public static boolean areWanted(CostModel costs) {
    return costs.matrix().name().equals(MATRIX) && costs.matrix().letters().length() == 1;
  }

  /** Returns all that some costs can become, in one family or another. */
  public static List<CostModel> formsOf(CostModel costs) {
    return isPreset(costs) ? List.of(PRESET, AMONG_FRAGMENTS, AMONG_MANY) : List.of(costs);
  }

  /** Whether some costs leave nothing but its weights in a large family. */
  public static boolean mayFreeGaps(CostModel costs) {
    return formsOf(costs).contains(AMONG_MANY);
  }

  /**
   * Returns weights that do not depend on the threads or the sequences' order. The first sequences
   * are the rows of the kept alignments, whose sizes count too.
   */
  public static Computed compute(
      List<Sequence> sequences,
      List<Alignment> kept,
      CostModel costs,
      ArrayStore arrays,
      Workers workers,
      PartialWeights.Keeper keeper) {
    Alphabet alphabet = Alphabet.of(sequences);
    int[] kinds = Grouping.kinds(sequences);
    List<Sequence> distinct = new ArrayList<>();
    for (int row = 0; row < kinds.length; row++) {
      if (kinds[row] == distinct.size()) {
        distinct.add(sequences.get(row));
      }
    }
    BitSet weighed = new BitSet();
    KeptRows.weighed(sequences, kept, alphabet, workers).forEach(row -> weighed.set(kinds[row]));
    Copies copies = new Copies(distinct, weighed, alphabet);
    PairChoice choice = PairChoice.of(copies.parents, alphabet, workers);
    // Folding takes longer than all of a vast family's other work for a sequence.
    boolean folds =
        alphabet == Alphabet.DNA
            && copies.parents.size() > 1
            && copies.parents.size() <= Grouping.VAST;
    Round first = Round.first(choice.sequences(), choice.links(), alphabet, folds, workers);
    Evidence found = new Rounds(first, arrays, workers).last(keeper);
    CostModel suited = costs;
    if (isPreset(costs) && copies.areMany()) {
      suited = AMONG_MANY;
    } else if (isPreset(costs)
        && (copies.hasFragments() || found.links.count() < choice.links().count())) {
      suited = AMONG_FRAGMENTS;
    }
    Weights weights = new Weights(copies, choice.numbers(), found, kinds, suited);
    PairMatrices matrices = weights.pack(PairMatrices.lengths(distinct), arrays, workers);
    found.drop();
    return new Computed(new PairWeights(sequences, matrices, weights.certainty, kinds), suited);
  }

  /** Keeps the weights on the heap. */
  public static PairWeights library(List<Sequence> sequences, Workers workers) {
    return compute(
            sequences, List.of(), PRESET, ArrayStore.HEAP, workers, PartialWeights.Keeper.NONE)
        .weights();
  }

  /** Returns a weight that no alignment of some sequences can pass. */
  public static long heaviest(List<Sequence> sequences) {
    double residues = IntStream.of(PairMatrices.lengths(sequences)).asLongStream().sum();
    return (long)
        Math.min(
            Long.MAX_VALUE / 4.0,
            residues * sequences.size() * Weights.CERTAINTY * (1 + sequences.size()));
  }

  private static boolean isPreset(CostModel costs) {
    return areWanted(costs) && costs.equals(PRESET);
  }
}
