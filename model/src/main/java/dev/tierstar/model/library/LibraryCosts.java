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
  private static final int REDUCED_COST_PART = 16;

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

  /** Takes a library's weights off the costs of pairing the columns of two profiles. */
  private static final class ColumnWeights implements PairCosts.ColumnCosts {
    private final PairMatrices weights;
    private final Profile first;
    private final PairCosts.ColumnCosts letters;
    private final int[] point;

    /** Where each run of the second profile's sequences starts and ends. */
    private final int[] runs;

    /** By number, counted from {@link #least}: one more than its column in the second, or 0. */
    private final int[] columns;

    private final int least;

    ColumnWeights(
        PairMatrices weights,
        Profile first,
        Profile second,
        int[] origin,
        PairCosts.ColumnCosts letters) {
      BitSet rows = second.rows();
      this.weights = weights;
      this.first = first;
      this.letters = letters;
      this.point = origin.clone();
      int[] edges = Links.runs(rows);
      // Past so many runs, it is quicker to read a residue's entries through than to skip any.
      boolean scattered =
          edges.length > 2 && edges.length > weights.links().count() / origin.length;
      this.runs = scattered ? new int[] {edges[0], edges[edges.length - 1]} : edges;
      this.least = weights.offset(Math.max(0, rows.nextSetBit(0)));
      this.columns = new int[weights.offset(rows.length()) - least];
      int[] passed = origin.clone();
      for (int column = 0; column < second.columns(); column++) {
        int counted = column + 1;
        second.visit(
            column, passed, (row, y) -> columns[weights.offset(row) + y - least] = counted);
      }
    }

    @Override
    public void row(int column, int from, int to, long[] costs) {
      letters.row(column, from, to, costs);
      first.visit(column, point, (sequence, x) -> subtract(sequence, x, from, to, costs));
    }

    private void subtract(int sequence, int x, int from, int to, long[] costs) {
      int[] block = weights.block(sequence, x);
      for (int run = 0; run < runs.length; run += 2) {
        int end = weights.start(block, sequence, x, runs[run + 1]);
        for (int at = weights.start(block, sequence, x, runs[run]);
            at < end;
            at += PairMatrices.ENTRY) {
          int column = columns[block[at] - least] - 1;
          if (column >= from && column < to) {
            costs[column] -= block[at + 1];
          }
        }
      }
    }
  }
}
