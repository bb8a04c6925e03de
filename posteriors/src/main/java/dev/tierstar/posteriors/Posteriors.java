package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.Shelf;
import dev.tierstar.model.library.SparseMatrix;
import dev.tierstar.posteriors.scan.ForwardBackward;
import java.util.List;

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

  /**
   * The first pass of consistency makes the weights more accurate. The others make the pairs agree,
   * which shortens the proof.
   */
  private static final int PASSES = 3;

  private Posteriors() {}

  public static boolean areWanted(CostModel costs) {
    return costs.matrix().name().equals(MATRIX) && costs.matrix().letters().length() == 1;
  }

  /**
   * Returns weights that depend on the residues alone, and not on the threads or the sequences'
   * order.
   */
  public static PairWeights library(List<Sequence> sequences, Shelf shelf, Workers workers) {
    Alphabet alphabet = Alphabet.of(sequences);
    Copies copies = new Copies(sequences, alphabet);
    PairMatrices probabilities =
        copies.parents.size() == 1
            ? new PairMatrices.Builder(1, shelf).build(workers)
            : probabilities(
                Round.first(copies.parents, alphabet, areRna(sequences), workers), shelf, workers);
    PairMatrices weights =
        PairMatrices.of(
            sequences.size(),
            shelf,
            workers,
            (first, second) -> {
              Copies.Place rows = copies.of(first);
              Copies.Place columns = copies.of(second);
              return rows.parent() == columns.parent()
                  ? overlap(rows, columns, heaviest(copies, first, second, sequences.size()))
                  : weights(probabilities.matrix(rows.parent(), columns.parent()), rows, columns);
            });
    probabilities.drop();
    return new PairWeights(sequences, weights, CERTAINTY);
  }

  /** Keeps the weights on the heap. */
  public static PairWeights library(List<Sequence> sequences, Workers workers) {
    return library(sequences, Shelf.HEAP, workers);
  }

  /** Returns a weight that no alignment of some sequences can pass. */
  public static long heaviest(List<Sequence> sequences) {
    Copies copies = new Copies(sequences, Alphabet.of(sequences));
    long sum = 0;
    for (int second = 1; second < sequences.size(); second++) {
      for (int first = 0; first < second; first++) {
        int pairings = Math.min(copies.of(first).length(), copies.of(second).length());
        sum += (long) pairings * heaviest(copies, first, second, sequences.size());
      }
    }
    return sum;
  }

  /** An exact fragment is tied to its parent more tightly than all other rows together can pull. */
  private static int heaviest(Copies copies, int first, int second, int sequences) {
    Copies.Place rows = copies.of(first);
    Copies.Place columns = copies.of(second);
    return rows.parent() == columns.parent() && rows.whole() != columns.whole()
        ? CERTAINTY * (1 + sequences / copies.wholes(rows.parent()))
        : CERTAINTY;
  }

  /** Whether some sequences are nucleotides with more U than T. */
  static boolean areRna(List<Sequence> sequences) {
    return Alphabet.of(sequences) == Alphabet.DNA
        && sequences.stream()
                .flatMapToInt(each -> each.residues().chars())
                .map(
                    letter ->
                        letter == 'U' || letter == 'u'
                            ? 1
                            : letter == 'T' || letter == 't' ? -1 : 0)
                .sum()
            > 0;
  }

  private static PairMatrices probabilities(Round first, Shelf shelf, Workers workers) {
    Alphabet alphabet = first.chemistry.alphabet;
    Evidence earlier = first.found(Parameters.fitted(alphabet, 1), 1, shelf, workers);
    Evidence found =
        first.next(earlier).found(Parameters.fitted(alphabet, 2), PASSES, shelf, workers);
    earlier.probabilities().drop();
    return found.probabilities();
  }

  /** Returns the pairings of two parts of one parent. */
  private static SparseMatrix overlap(Copies.Place rows, Copies.Place columns, int weight) {
    SparseMatrix.Builder weights = new SparseMatrix.Builder(rows.length(), columns.length());
    for (int at = Math.max(rows.from(), columns.from());
        at < Math.min(rows.to(), columns.to());
        at++) {
      weights.add(at - rows.from(), at - columns.from(), weight);
    }
    return weights.build();
  }

  /** Returns the weights of two parts of different parents, from those parents' probabilities. */
  private static SparseMatrix weights(
      SparseMatrix probabilities, Copies.Place rows, Copies.Place columns) {
    double scale = (CERTAINTY + DISCOUNT) / (double) ForwardBackward.ONE;
    SparseMatrix.Builder weights = new SparseMatrix.Builder(rows.length(), columns.length());
    for (int x = rows.from(); x < rows.to(); x++) {
      for (int entry = probabilities.start(x); entry < probabilities.start(x + 1); entry++) {
        int y = probabilities.column(entry);
        int weight = (int) Math.round(scale * probabilities.value(entry)) - DISCOUNT;
        if (weight > 0 && y >= columns.from() && y < columns.to()) {
          weights.add(x - rows.from(), y - columns.from(), weight);
        }
      }
    }
    return weights.build();
  }
}
