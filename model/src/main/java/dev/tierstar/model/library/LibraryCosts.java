package dev.tierstar.model.library;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.PairCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Pair costs that are a matrix's, less a library's weights. */
public final class LibraryCosts implements PairCosts {
  /** A detour of one residue is taken to lose this part of the heaviest pairing. */
  private static final int DETOUR_PART = 16;

  private final PairWeights library;
  private final PairMatrices weights;
  private final PairCosts letters;

  /** Of all weights, the zeros included. */
  private final IntSummaryStatistics range;

  private LibraryCosts(PairCosts letters, PairWeights library) {
    this.library = library;
    this.weights = library.matrices();
    this.letters = letters;
    this.range =
        IntStream.concat(IntStream.of(0), weights.upper().flatMapToInt(SparseMatrix::values))
            .summaryStatistics();
  }

  /**
   * Returns the problem of aligning some sequences under a cost model, and a library if there is
   * one.
   */
  public static Problem problem(
      List<Sequence> sequences, CostModel costs, @Nullable PairWeights library) {
    Problem plain = new Problem(sequences, costs);
    if (library == null) {
      return plain;
    }
    library.requireFor(sequences);
    return new Problem(sequences, costs, new LibraryCosts(plain.pairCosts(), library));
  }

  /** Returns a problem in which some pairings are cheaper by a reward. */
  public static Problem rewarding(Problem problem, PairMatrices rewards) {
    return problem.with(
        new LibraryCosts(problem.pairCosts(), new PairWeights(problem.sequences(), rewards, 0)));
  }

  /** Returns a problem's library, if it has one. */
  public static Optional<PairWeights> libraryOf(Problem problem) {
    return problem.pairCosts() instanceof LibraryCosts costs
        ? Optional.of(costs.library)
        : Optional.empty();
  }

  @Override
  public int cost(int first, int x, int second, int y) {
    return letters.cost(first, x, second, y) - weights.get(first, second).get(x, y);
  }

  @Override
  public int least() {
    return letters.least() - range.getMax();
  }

  @Override
  public int largest() {
    return letters.largest() - range.getMin();
  }

  @Override
  public int detour() {
    return range.getMax() / DETOUR_PART;
  }

  @Override
  public void row(int first, int x, int second, int from, int to, int[] costs, int at) {
    letters.row(first, x, second, from, to, costs, at);
    SparseMatrix matrix = weights.get(first, second);
    for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
      int y = matrix.column(entry);
      if (y >= from && y < to) {
        costs[at + y - from] -= matrix.value(entry);
      }
    }
  }

  @Override
  public ColumnCosts between(Profile first, Profile second, int[] origin) {
    return PairCosts.byResidue(
        first,
        second,
        origin,
        (sequence, x, row, columns, from, to, costs) -> {
          SparseMatrix matrix = weights.get(sequence, row);
          for (int entry = matrix.start(x), end = matrix.start(x + 1); entry < end; entry++) {
            int y = matrix.column(entry) - origin[row];
            if (y >= 0 && y < columns.length && columns[y] >= from && columns[y] < to) {
              costs[columns[y]] -= matrix.value(entry);
            }
          }
        },
        letters.between(first, second, origin));
  }

  /** Whether a problem's pairings cost nothing but for a library's weights. */
  public static boolean areAlone(Problem problem) {
    return problem.pairCosts() instanceof LibraryCosts costs
        && costs.letters.least() == 0
        && costs.letters.largest() == 0;
  }
}
