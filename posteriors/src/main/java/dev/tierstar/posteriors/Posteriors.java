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
   * A family's weights.
   *
   * @param hasFragments whether some rows are pieces of others, or share nothing with others
   */
  public record Computed(PairWeights weights, boolean hasFragments) {
    /** Returns the costs to go with them. */
    public CostModel costs(CostModel given) {
      return hasFragments ? amongFragments(given) : given;
    }
  }

  private Posteriors() {}

  public static boolean areWanted(CostModel costs) {
    return costs.matrix().name().equals(MATRIX) && costs.matrix().letters().length() == 1;
  }

  /**
   * Returns what some costs become in a family that has fragments. The preset's end gaps keep
   * unrelated tails compact, but would pay fragments to lie on top of each other, so there they are
   * free.
   */
  public static CostModel amongFragments(CostModel costs) {
    return areWanted(costs) && costs.equals(PRESET)
        ? new CostModel(
            costs.matrix(),
            costs.gapOpen(),
            costs.gapExtend(),
            costs.endGapOpen(),
            0,
            costs.gapGap())
        : costs;
  }

  /**
   * Returns weights that depend on the residues alone, and not on the threads or the sequences'
   * order. The first sequences are the rows of the kept alignments, whose sizes count too.
   */
  public static Computed compute(
      List<Sequence> sequences, List<Alignment> kept, ArrayStore arrays, Workers workers) {
    Alphabet alphabet = Alphabet.of(sequences);
    int[] kinds = Grouping.kinds(sequences);
    List<Sequence> distinct = new ArrayList<>();
    for (int row = 0; row < kinds.length; row++) {
      if (kinds[row] == distinct.size()) {
        distinct.add(sequences.get(row));
      }
    }
    Copies copies = new Copies(distinct, alphabet);
    PairChoice choice = PairChoice.of(copies, kinds, kept, alphabet, workers);
    List<String> parents = choice.order().stream().map(copies.parents::get).toList();
    Evidence found =
        bothRounds(
            Round.first(
                parents,
                choice.links(),
                ConsistencyWeights.of(parents.size(), alphabet),
                alphabet,
                alphabet == Alphabet.DNA && parents.size() > 1,
                workers),
            arrays,
            workers);
    Weights weights = new Weights(copies, choice.numbers(), found.links, kinds);
    PairMatrices matrices =
        PairMatrices.of(
            weights.links,
            PairMatrices.lengths(distinct),
            arrays,
            workers,
            (first, second) -> weights.of(first, second, found));
    found.drop();
    return new Computed(
        new PairWeights(sequences, matrices, weights.certainty, kinds),
        copies.hasFragments() || found.links.count() < choice.links().count());
  }

  /** Keeps the weights on the heap. */
  public static PairWeights library(List<Sequence> sequences, Workers workers) {
    return compute(sequences, List.of(), ArrayStore.HEAP, workers).weights();
  }

  /** Returns a weight that no alignment of some sequences can pass. */
  public static long heaviest(List<Sequence> sequences) {
    long residues = IntStream.of(PairMatrices.lengths(sequences)).asLongStream().sum();
    return residues * sequences.size() * Weights.CERTAINTY * (1 + sequences.size());
  }

  private static Evidence bothRounds(Round first, ArrayStore arrays, Workers workers) {
    Alphabet alphabet = first.emissions.alphabet;
    Evidence earlier = first.found(Parameters.fitted(alphabet, 1), arrays, workers);
    if (earlier.links.count() == 0) {
      return earlier;
    }
    Evidence found = first.next(earlier).found(Parameters.fitted(alphabet, 2), arrays, workers);
    earlier.drop();
    return found;
  }
}
