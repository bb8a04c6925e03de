package dev.tierstar.model.lattice;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import java.util.Arrays;

/** Prices alignments of any number of rows. */
public final class Pricing {
  private final Problem problem;
  private final int[] point;

  /** By row: the last column in which it had a residue. */
  private final int[] lastResidue;

  // Of the column in hand: the rows that have a residue, and how many had one in the column before.
  private final int[] rows;
  private int residues;
  private int keptResidues;
  private int column;

  private Pricing(Problem problem) {
    this.problem = problem;
    this.point = new int[problem.size()];
    this.lastResidue = new int[problem.size()];
    this.rows = new int[problem.size()];
    Arrays.setAll(lastResidue, row -> problem.stretch().startsInAGap(row) ? -2 : -1);
  }

  /** Returns the cost of an alignment of all of a problem's sequences. */
  public static long cost(Problem problem, Profile alignment) {
    return runningCosts(problem, alignment)[alignment.columns()];
  }

  /** Returns the cost of each beginning of such an alignment, by its number of columns. */
  public static long[] runningCosts(Problem problem, Profile alignment) {
    Pricing pricing = new Pricing(problem);
    long[] costs = new long[alignment.columns() + 1];
    for (int column = 0; column < alignment.columns(); column++) {
      costs[column + 1] = costs[column] + pricing.next(alignment);
    }
    return costs;
  }

  /** Prices an alignment from its rows, a pair at a time. No search uses this way. */
  public static long cost(Problem problem, Alignment alignment) {
    long total = alignment.cost(problem.costs().withMatrix(CostModel.preset("trace").matrix()));
    for (int first = 0; first < problem.size(); first++) {
      for (int second = first + 1; second < problem.size(); second++) {
        total += pairingsOf(problem.pairCosts(), alignment, first, second);
      }
    }
    return total;
  }

  private static long pairingsOf(PairCosts costs, Alignment alignment, int first, int second) {
    return Pairings.sum(alignment, first, second, (x, y) -> costs.cost(first, x, second, y));
  }

  private long next(Profile alignment) {
    residues = 0;
    keptResidues = 0;
    alignment.visit(column, point, this::take);
    long cost = pairings() + gaps();
    column++;
    return cost;
  }

  private void take(int row, int unused) {
    rows[residues++] = row;
    keptResidues += lastResidue[row] == column - 1 ? 1 : 0;
    lastResidue[row] = column;
  }

  private long pairings() {
    PairCosts costs = problem.pairCosts();
    long total = 0;
    for (int i = 0; i < residues; i++) {
      for (int j = i + 1; j < residues; j++) {
        total += costs.cost(rows[i], point[rows[i]] - 1, rows[j], point[rows[j]] - 1);
      }
    }
    return total;
  }

  /** A residue opens no gap in a row if the two stood the same way in the column before. */
  private long gaps() {
    int gaps = point.length - residues;
    long total = (long) gaps * (gaps - 1) / 2 * problem.costs().gapGap();
    for (int row = 0; row < point.length; row++) {
      if (lastResidue[row] < column) {
        int opening = lastResidue[row] == column - 1 ? residues : residues - keptResidues;
        total +=
            (long) residues * problem.extend(row, point[row])
                + (long) opening * problem.open(row, point[row]);
      }
    }
    return total;
  }
}
