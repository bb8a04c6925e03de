package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.blocks.Block;
import dev.tierstar.model.blocks.Blocks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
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
    for (int column = 0; column < alignment.columns(); column++) {
      costs[column + 1] = costs[column] + pricing.next(alignment.column(column));
    }
    return costs;
  }

  /**
   * Prices an alignment from its rows, a pair at a time. No search uses this way. Copies that are
   * aligned alike are priced once.
   */
  public static long cost(Problem problem, Alignment alignment) {
    List<List<Integer>> kinds = kinds(problem, alignment);
    Problem rows = problem.rows();
    CostModel gaps = rows.costs().withMatrix(CostModel.preset("trace").matrix());
    long total = 0;
    for (int i = 0; i < kinds.size(); i++) {
      List<Integer> own = kinds.get(i);
      for (int j = own.size() > 1 ? i : i + 1; j < kinds.size(); j++) {
        int first = own.get(0);
        int second = kinds.get(j).get(i == j ? 1 : 0);
        long pairs =
            i == j ? own.size() * (own.size() - 1L) / 2 : own.size() * (long) kinds.get(j).size();
        long pairings =
            Pairings.sum(
                alignment, first, second, (x, y) -> rows.pairCosts().cost(first, x, second, y));
        total += pairs * (pairings + alignment.pairCost(gaps, first, second));
      }
    }
    return total;
  }

  private static List<List<Integer>> kinds(Problem problem, Alignment alignment) {
    List<String> rows = alignment.rows();
    List<List<Integer>> kinds = new ArrayList<>();
    BitSet grouped = new BitSet();
    for (Block block : problem.blocks().map(Blocks::all).orElse(List.of())) {
      String first = rows.get(block.rows().get(0));
      if (block.areCopies()
          && block.rows().stream().map(rows::get).allMatch(first::equalsIgnoreCase)) {
        kinds.add(block.rows());
        block.rows().forEach(grouped::set);
      }
    }
    IntStream.range(0, rows.size())
        .filter(row -> !grouped.get(row))
        .forEach(row -> kinds.add(List.of(row)));
    return kinds;
  }

  private long next(BitSet column) {
    long cost =
        problem.pairCosts().column(column, row -> point[row])
            + problem.blocks().map(blocks -> gaps(blocks, column)).orElseGet(() -> gaps(column));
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
