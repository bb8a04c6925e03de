package dev.tierstar.model.library;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.PairCosts;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Pair costs that are a matrix's, less a library's weights. */
public final class LibraryCosts implements PairCosts {
  /** A detour of one residue is taken to lose this part of a certain or the heaviest pairing. */
  private static final int DETOUR_PART = 16;

  private final PairWeights library;
  private final PairMatrices weights;
  private final PairCosts letters;

  LibraryCosts(PairCosts letters, PairWeights library) {
    this.library = library;
    this.weights = library.matrices();
    this.letters = letters;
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

  /** Returns a problem without its library. */
  public static Problem lettersOf(Problem problem) {
    return problem.pairCosts() instanceof LibraryCosts costs
        ? problem.with(costs.letters)
        : problem;
  }

  /** Returns a problem's library, if it has one. */
  public static Optional<PairWeights> libraryOf(Problem problem) {
    return problem.pairCosts() instanceof LibraryCosts costs
        ? Optional.of(costs.library)
        : Optional.empty();
  }

  /** Returns a problem's library, if its weights are probabilities. */
  public static Optional<PairWeights> probabilitiesOf(Problem problem) {
    return libraryOf(problem).filter(library -> library.certainty() > 0);
  }

  @Override
  public int cost(int first, int x, int second, int y) {
    return letters.cost(first, x, second, y) - library.weight(first, x, second, y);
  }

  @Override
  public int least() {
    return letters.least() - library.largest();
  }

  @Override
  public int largest() {
    return letters.largest() - weights.least();
  }

  @Override
  public int detour() {
    return (library.certainty() > 0 ? library.certainty() : weights.largest()) / DETOUR_PART;
  }

  @Override
  public void row(int first, int x, int second, int from, int to, int[] costs, int at) {
    letters.row(first, x, second, from, to, costs, at);
    int own = library.kinds()[first];
    int other = library.kinds()[second];
    if (own == other) {
      if (x >= from && x < to) {
        costs[at + x - from] -= library.certainty();
      }
      return;
    }
    int[] block = weights.block(own, x);
    int end = weights.start(block, own, x, other + 1);
    for (int entry = weights.start(block, own, x, other);
        entry < end;
        entry += PairMatrices.ENTRY) {
      int y = block[entry] - weights.offset(other);
      if (y >= from && y < to) {
        costs[at + y - from] -= block[entry + 1];
      }
    }
  }

  @Override
  public long column(BitSet rows, IntUnaryOperator position) {
    if (library.hasCopies()) {
      return PairCosts.super.column(rows, position);
    }
    long total = letters.column(rows, position);
    for (int first = rows.nextSetBit(0); first >= 0; first = rows.nextSetBit(first + 1)) {
      int x = position.applyAsInt(first);
      int[] circle = weights.links().circle(first);
      for (int rank = weights.links().rank(first, first + 1); rank < circle.length; rank++) {
        int second = circle[rank];
        total -= rows.get(second) ? weights.get(first, x, second, position.applyAsInt(second)) : 0;
      }
    }
    return total;
  }

  @Override
  public ColumnCosts between(Profile first, Profile second, int[] origin) {
    return library.hasCopies()
        ? PairCosts.super.between(first, second, origin)
        : new ColumnWeights(weights, first, second, origin, letters.between(first, second, origin));
  }

  /** Whether a problem's pairings cost nothing but for a library's weights. */
  public static boolean areAlone(Problem problem) {
    return problem.pairCosts() instanceof LibraryCosts costs
        && costs.letters.least() == 0
        && costs.letters.largest() == 0;
  }
}
