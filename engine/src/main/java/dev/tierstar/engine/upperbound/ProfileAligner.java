package dev.tierstar.engine.upperbound;

import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;

/**
 * Aligns two profiles within a band, keeping the columns of each intact.
 *
 * <p>A column's cost depends only on the column before it, so three states a cell make this exact
 * for the true costs, the openings within each profile included.
 */
final class ProfileAligner {
  /** Rough nanoseconds. */
  static final int CELL_WORK = 40;

  private static final long UNREACHED = Long.MAX_VALUE / 2;

  // A step takes a column of the first profile, of the second, or of both; it is also a state.
  private static final int FIRST = 1;
  private static final int SECOND = 2;
  private static final int BOTH = 3;

  private final Problem problem;
  private final Profile first;
  private final Profile second;
  private final long rows;
  private final int[] from;
  private final int[] to;
  private final int[] origin;

  /** By cell: two bits for each step out of it, naming the step in that it best follows. */
  private final byte[] choices;

  /** The positions in both profiles' sequences at the cell in hand, and that cell's column. */
  private final int[] point;

  private int column;

  /** {@code guide[i]} is where a path enters row i; the band reaches {@code margin} around it. */
  private ProfileAligner(Problem problem, Profile first, Profile second, int[] guide, int margin) {
    this.problem = problem;
    this.first = first;
    this.second = second;
    this.rows = first.rows | second.rows;
    this.from = new int[guide.length];
    this.to = new int[guide.length];
    this.origin = new int[guide.length];
    this.point = new int[problem.size()];
    int cells = 0;
    for (int i = 0; i < guide.length; i++) {
      from[i] = Math.max(0, guide[i] - margin);
      to[i] =
          Math.min(
                  second.columns(),
                  i + 1 < guide.length ? guide[i + 1] + margin : Integer.MAX_VALUE)
              + 1;
      origin[i] = cells - from[i];
      cells += to[i] - from[i];
    }
    this.choices = new byte[cells];
  }

  /** Aligns near the straight line between the corners. */
  static long[] align(Problem problem, Profile first, Profile second, int margin, Workers workers) {
    int[] guide = new int[first.columns() + 1];
    Arrays.setAll(guide, i -> (int) ((long) i * second.columns() / guide.length));
    return new ProfileAligner(problem, first, second, guide, margin).solve(workers);
  }

  /** Splits a path's rows in two, and aligns the parts again near where they were. */
  static long[] realign(Problem problem, long[] path, long part, int margin, Workers workers) {
    Profile first = new Profile(problem, path, ~part & problem.allMove());
    Profile second = new Profile(problem, path, part);
    int[] guide = new int[first.columns() + 1];
    int i = 0;
    int j = 0;
    for (long move : path) {
      j += (move & part) == 0 ? 0 : 1;
      if ((move & ~part) != 0) {
        guide[++i] = j;
      }
    }
    return new ProfileAligner(problem, first, second, guide, margin).solve(workers);
  }

  private long[] solve(Workers workers) {
    // Four costs a cell, by the step that reached it.
    long[] row = new long[4 * (second.columns() + 2)];
    long[] next = new long[row.length];
    Arrays.fill(row, UNREACHED);
    Arrays.fill(next, UNREACHED);
    row[BOTH] = 0;
    for (int i = 0; ; i++) {
      workers.poll();
      expandRow(i, row, next);
      if (i == first.columns()) {
        return walkBack(row);
      }
      Arrays.fill(row, 4 * from[i], 4 * (to[i] + 1), UNREACHED);
      long[] spent = row;
      row = next;
      next = spent;
    }
  }

  private void expandRow(int i, long[] row, long[] next) {
    boolean more = i < first.columns();
    long down = more ? first.moves[i] : 0;
    long above = i == 0 ? first.rows : first.moves[i - 1];
    IntBinaryOperator against = problem.pairCosts().column(point, down);
    for (int j = from[i]; j < to[i]; j++) {
      long left = j == 0 ? second.rows : second.moves[j - 1];
      long ends = first.ends[i] | second.ends[j];
      long byFirst = cheapest(row, j, above, left, down, ends);
      int choice = (int) (byFirst & 3) << (2 * FIRST);
      next[4 * j + FIRST] = byFirst >> 2;
      if (j < second.columns()) {
        long bySecond = cheapest(row, j, above, left, second.moves[j], ends);
        long byBoth = cheapest(row, j, above, left, down | second.moves[j], ends);
        choice |= (int) (bySecond & 3) << (2 * SECOND) | (int) (byBoth & 3) << (2 * BOTH);
        row[4 * (j + 1) + SECOND] = bySecond >> 2;
        next[4 * (j + 1) + BOTH] = (byBoth >> 2) + pairings(against, j);
      }
      choices[origin[i] + j] = (byte) choice;
    }
    Problem.advance(point, down, 1);
  }

  /** Returns the least cost after a move but for its pairings, with the step before in two bits. */
  private long cheapest(long[] row, int j, long above, long left, long move, long ends) {
    long best =
        tagged(row[4 * j + BOTH] + problem.openingCost(rows, above | left, move, ends), BOTH);
    best =
        Math.min(
            best, tagged(row[4 * j + FIRST] + problem.openingCost(rows, above, move, ends), FIRST));
    best =
        Math.min(
            best,
            tagged(row[4 * j + SECOND] + problem.openingCost(rows, left, move, ends), SECOND));
    return best + 4L * problem.gapCost(rows, move, ends);
  }

  /** Only unreached cells are capped. The path is priced again before anything relies on it. */
  private static long tagged(long cost, int step) {
    return Math.min(cost, UNREACHED / 4) << 2 | step;
  }

  private long pairings(IntBinaryOperator against, int j) {
    for (; column > j; column--) {
      Problem.advance(point, second.moves[column - 1], -1);
    }
    for (; column < j; column++) {
      Problem.advance(point, second.moves[column], 1);
    }
    long sum = 0;
    for (long rest = second.moves[j]; rest != 0; rest &= rest - 1) {
      int row = Long.numberOfTrailingZeros(rest);
      sum += against.applyAsInt(row, point[row]);
    }
    return sum;
  }

  private long[] walkBack(long[] lastRow) {
    int i = first.columns();
    int j = second.columns();
    int step = BOTH;
    for (int other = FIRST; other <= SECOND; other++) {
      step = lastRow[4 * j + other] < lastRow[4 * j + step] ? other : step;
    }
    long[] path = new long[i + j];
    int start = path.length;
    while (i + j > 0) {
      path[--start] =
          ((step & FIRST) == 0 ? 0 : first.moves[--i])
              | ((step & SECOND) == 0 ? 0 : second.moves[--j]);
      step = (choices[origin[i] + j] >> (2 * step)) & 3;
    }
    return Arrays.copyOfRange(path, start, path.length);
  }
}
