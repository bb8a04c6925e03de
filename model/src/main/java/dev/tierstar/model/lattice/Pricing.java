package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.blocks.Blocks;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Prices alignments of any number of rows. */
public final class Pricing {
  private final Problem problem;
  private final int[] point;

  /** The sequences that have a residue in the column before the one in hand. */
  private BitSet before = new BitSet();

  private Pricing(Problem problem) {
    this.problem = problem;
    this.point = new int[problem.size()];
    IntStream.range(0, point.length)
        .forEach(row -> before.set(row, !problem.stretch().startsInAGap(row)));
  }

  /** Returns the cost of an alignment of all of a problem's sequences. */
  public static long cost(Problem problem, Profile alignment) {
    return runningCosts(problem, alignment)[alignment.columns()];
  }

  /** Returns the cost of each beginning of such an alignment, by its number of columns. */
  public static long[] runningCosts(Problem problem, Profile alignment) {
    if (problem.isPlain()) {
      return problem.runningCosts(alignment.path());
    }
    Pricing pricing = new Pricing(problem);
    long[] costs = new long[alignment.columns() + 1];
    costs[0] = problem.baseCost();
    long[] pairings = problem.pairCosts().byColumn(alignment);
    for (int column = 0; column < pairings.length; column++) {
      long gaps = problem.hasFreeGaps() ? 0 : pricing.next(alignment.column(column));
      costs[column + 1] = costs[column] + pairings[column] + gaps;
    }
    return costs;
  }

  /** Prices an alignment from the text of its rows. No search uses this way. */
  public static long cost(Problem problem, Alignment alignment) {
    Problem rows = problem.rows();
    return rows.pairCosts().of(alignment)
        + alignment.cost(rows.costs().withMatrix(CostModel.preset("trace").matrix()));
  }

  /** Returns what the gaps of the next column cost. */
  private long next(BitSet column) {
    long cost = problem.blocks().map(blocks -> gaps(blocks, column)).orElseGet(() -> gaps(column));
    column.stream().forEach(row -> point[row]++);
    before = column;
    return cost;
  }

  private long gaps(Blocks blocks, BitSet column) {
    IntUnaryOperator whole = problem.inWhole(point);
    return blocks.gapCost(whole, column::get) + blocks.openingCost(whole, before::get, column::get);
  }

  /** A residue opens no gap in a row if the two stood the same way in the column before. */
  private long gaps(BitSet column) {
    long residues = column.cardinality();
    BitSet kept = (BitSet) column.clone();
    kept.and(before);
    long opening = residues - kept.cardinality();
    long gaps = point.length - residues;
    long total = gaps * (gaps - 1) / 2 * problem.costs().gapGap();
    for (int row = 0; row < point.length; row++) {
      if (!column.get(row)) {
        total +=
            residues * problem.extend(row, point[row])
                + (before.get(row) ? residues : opening) * problem.open(row, point[row]);
      }
    }
    return total;
  }
}
