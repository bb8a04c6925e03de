package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Computes the library of the {@code accurate} preset. */
public final class Posteriors {
  /**
   * The name of that preset's matrix, which is all zeros. A cost model that has it asks for this
   * library.
   */
  private static final String MATRIX = CostModel.preset("accurate").matrix().name();

  /** The weight of a certain pairing. */
  private static final int CERTAINTY = 200;

  /**
   * Taken off every weight. Faint pairings among unrelated residues pull pairs every way: they make
   * no alignment more accurate, and its proof far longer.
   */
  private static final int DISCOUNT = 4;

  private static final int CONSISTENCY_PASSES = 2;

  private Posteriors() {}

  public static boolean areWanted(CostModel costs) {
    return costs.matrix().name().equals(MATRIX) && costs.matrix().letters().length() == 1;
  }

  /**
   * Returns weights that depend on the residues alone, and not on the threads or the sequences'
   * order.
   */
  public static PairWeights library(List<Sequence> sequences, Workers workers) {
    List<Integer> order =
        IntStream.range(0, sequences.size())
            .boxed()
            .sorted(
                Comparator.comparing(
                    i -> sequences.get(i).residues(), String.CASE_INSENSITIVE_ORDER))
            .toList();
    PairMatrices sorted =
        probabilities(order.stream().map(sequences::get).toList(), Alphabet.of(sequences), workers);
    PairMatrices weights =
        PairMatrices.of(
            sequences.size(),
            Shelf.HEAP,
            workers,
            (first, second) -> weights(sorted.matrix(order.indexOf(first), order.indexOf(second))));
    return new PairWeights(sequences, weights, CERTAINTY);
  }

  /** Returns a weight that no alignment of some sequences can pass. */
  public static long heaviest(List<Sequence> sequences) {
    int[] lengths =
        sequences.stream().mapToInt(each -> each.residues().length()).sorted().toArray();
    return CERTAINTY
        * IntStream.range(0, lengths.length)
            .mapToLong(i -> (long) lengths[i] * (lengths.length - 1 - i))
            .sum();
  }

  private static PairMatrices probabilities(
      List<Sequence> sequences, Alphabet alphabet, Workers workers) {
    PairMatrices probabilities =
        Round.first(sequences, alphabet)
            .next(Parameters.fitted(alphabet, 1), workers)
            .probabilities(Parameters.fitted(alphabet, 2), workers);

    for (int pass = 0; pass < CONSISTENCY_PASSES && sequences.size() > 2; pass++) {
      probabilities = Consistency.apply(probabilities, workers);
    }
    return probabilities;
  }

  private static SparseMatrix weights(SparseMatrix probabilities) {
    SparseMatrix.Builder weights =
        new SparseMatrix.Builder(probabilities.rows(), probabilities.columns());
    for (int x = 0; x < probabilities.rows(); x++) {
      for (int entry = probabilities.start(x); entry < probabilities.start(x + 1); entry++) {
        weights.add(
            x,
            probabilities.column(entry),
            (int)
                Math.max(
                    0,
                    Math.round(
                            probabilities.value(entry)
                                * (double) (CERTAINTY + DISCOUNT)
                                / ForwardBackward.ONE)
                        - DISCOUNT));
      }
    }
    return weights.build();
  }
}
