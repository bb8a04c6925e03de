package dev.tierstar.model.library;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Pairings;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A library, with the sequences that it is for.
 *
 * @param certainty if the weights are probabilities, the weight that stands for one; otherwise 0
 * @param kinds by sequence: its number in the matrices. Those of one kind are copies, and each of
 *     their residues is certain of the same one in the others.
 */
@SuppressWarnings("ArrayRecordComponent")
public record PairWeights(
    List<Sequence> sequences, PairMatrices matrices, int certainty, int[] kinds)
    implements Library {
  public PairWeights {
    sequences = List.copyOf(sequences);
  }

  /** For sequences that each have matrices of their own. */
  public PairWeights(List<Sequence> sequences, PairMatrices matrices, int certainty) {
    this(sequences, matrices, certainty, IntStream.range(0, sequences.size()).toArray());
  }

  /** Returns the library in which no pairing has a weight. */
  public static PairWeights none(List<Sequence> sequences) {
    return new PairWeights(
        sequences,
        PairMatrices.of(
            sequences.size() <= Problem.LATTICE
                ? Links.all(sequences.size())
                : Links.none(sequences.size()),
            PairMatrices.lengths(sequences),
            ArrayStore.HEAP,
            Workers.SERIAL,
            (first, second) -> PairMatrices.builder(sequences, first, second).build()),
        0);
  }

  @Override
  public int weight(int first, int x, int second, int y) {
    return kinds[first] != kinds[second]
        ? matrices.get(kinds[first], x, kinds[second], y)
        : x == y && first != second ? certainty : 0;
  }

  public boolean hasCopies() {
    return matrices.sequences() < kinds.length;
  }

  /** Whether two different sequences have a matrix. */
  public boolean weighs(int first, int second) {
    return kinds[first] == kinds[second] || matrices.links().has(kinds[first], kinds[second]);
  }

  /** Returns the pairs that do. */
  public Links links() {
    return hasCopies() ? Links.all(kinds.length).where(this::weighs) : matrices.links();
  }

  /** Makes the matrix of two different sequences, in either order. */
  public SparseMatrix matrix(int first, int second) {
    return kinds[first] == kinds[second]
        ? SparseMatrix.diagonal(matrices.length(kinds[first]), certainty)
        : matrices.matrix(kinds[first], kinds[second]);
  }

  /** Returns a weight that none is above. */
  public int largest() {
    return Math.max(matrices.largest(), hasCopies() ? certainty : 0);
  }

  @Override
  public long weight(Alignment alignment) {
    requireFor(alignment.sequences());
    DistinctRows rows = new DistinctRows(this, alignment);
    long total = 0;
    for (int first = 0; first < kinds.length; first++) {
      long count = rows.count(first);
      total += count * (count - 1) / 2 * matrices.length(kinds[first]) * certainty;
      for (int second : count == 0 ? new int[0] : rows.partners(first)) {
        total += second > first ? count * rows.count(second) * weight(alignment, first, second) : 0;
      }
    }
    return total;
  }

  /** Returns the weight of the pairings of two rows. */
  public long weight(Alignment alignment, int first, int second) {
    return weighs(first, second)
        ? Pairings.sum(alignment, first, second, (x, y) -> weight(first, x, second, y))
        : 0;
  }

  @Override
  public void write(Appendable out) throws IOException {
    TCoffeeWriter.write(sequences, links(), this::matrix, out);
  }

  /**
   * Throws {@link InputException} unless some sequences have this library's residues, in its order.
   */
  public void requireFor(List<Sequence> others) {
    if (others.size() != sequences.size()
        || IntStream.range(0, others.size())
            .anyMatch(
                i -> !others.get(i).residues().equalsIgnoreCase(sequences.get(i).residues()))) {
      throw new InputException(
          "the library was read for other sequences, or for these in another order");
    }
  }

  /** Returns the size of the weights. */
  public long bytes() {
    return matrices.bytes();
  }

  /** Returns how heavy the best pairing of a residue is, on average over the shorter sequence. */
  public double likeness(int first, int second) {
    if (!weighs(first, second)) {
      return 0;
    }
    SparseMatrix matrix = matrix(first, second);
    long sum = 0;
    for (int x = 0; x < matrix.rows(); x++) {
      int heaviest = 0;
      for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
        heaviest = Math.max(heaviest, matrix.value(entry));
      }
      sum += heaviest;
    }
    return sum / (double) Math.min(matrix.rows(), matrix.columns());
  }
}
