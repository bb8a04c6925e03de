package dev.tierstar.model.library;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Clade;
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
  private static final int REDUCED_COST_PART = 16;

  private final PairWeights library;
  private final PairMatrices weights;
  private final PairCosts letters;
  private final boolean alone;

  LibraryCosts(PairCosts letters, PairWeights library) {
    this.library = library;
    this.weights = library.matrices();
    this.letters = letters;
    this.alone = letters.least() == 0 && letters.largest() == 0;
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

  /**
   * Returns a problem's probabilities, if nothing else has a cost. The best alignment of any two
   * sides is then their {@link HeaviestChain}.
   */
  public static Optional<PairWeights> chainsOf(Problem problem) {
    return problem.hasFreeGaps() && areAlone(problem) ? probabilitiesOf(problem) : Optional.empty();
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
  public int reducedCost() {
    return (library.certainty() > 0 ? library.certainty() : weights.largest()) / REDUCED_COST_PART;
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
  public Range priced(int first, int x, int second) {
    if (!alone || library.hasCopies()) {
      return PairCosts.super.priced(first, x, second);
    }
    int[] block = weights.block(first, x);
    int start = weights.start(block, first, x, second);
    int end = weights.start(block, first, x, second + 1);
    int offset = weights.offset(second);
    return start == end
        ? new Range(0, 0)
        : new Range(block[start] - offset, block[end - PairMatrices.ENTRY] + 1 - offset);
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

  /** It reads one sequence's weights after another's, so few need be in RAM. */
  @Override
  public long[] byColumn(Profile alignment) {
    if (library.hasCopies()) {
      return PairCosts.super.byColumn(alignment);
    }
    long[] costs = letters.byColumn(alignment);
    Clade all = Clade.of(alignment);
    for (int first : all.rows()) {
      int[] columns = all.columnsOf(first);
      for (int second : weights.links().after(first)) {
        weights.forEach(
            first,
            second,
            (x, y, weight) ->
                costs[columns[x]] -= columns[x] == all.columnOf(second, y) ? weight : 0);
      }
    }
    return costs;
  }

  @Override
  public long of(Alignment alignment) {
    return letters.of(alignment) - library.weight(alignment);
  }

  @Override
  public ColumnCosts between(Clade first, Clade second, int[] origin) {
    if (library.hasCopies()) {
      return PairCosts.super.between(first, second, origin);
    }
    ColumnCosts ofLetters = letters.between(first, second, origin);
    return (column, from, to, costs) -> {
      ofLetters.row(column, from, to, costs);
      first.visit(
          column, (own, x) -> subtract(own, origin[own] + x, second, origin, from, to, costs));
    };
  }

  /** Takes the weights of one residue off the costs of a range of a clade's columns. */
  private void subtract(int own, int x, Clade clade, int[] origin, int from, int to, long[] costs) {
    int[] circle = weights.links().circle(own);
    int[] block = null;
    int index = weights.index(own, x);
    for (int rank = 0; rank < circle.length; rank++) {
      int other = circle[rank];
      if (clade.has(other)) {
        block = block != null ? block : weights.block(own, x);
        int first = weights.offset(other) + origin[other];
        for (int at = block[index + rank]; at < block[index + rank + 1]; at += PairMatrices.ENTRY) {
          int column = clade.columnOf(other, block[at] - first);
          if (column >= from && column < to) {
            costs[column] -= block[at + 1];
          }
        }
      }
    }
  }

  /** Whether a problem's pairings cost nothing but for a library's weights. */
  public static boolean areAlone(Problem problem) {
    return problem.pairCosts() instanceof LibraryCosts costs && costs.alone;
  }
}
