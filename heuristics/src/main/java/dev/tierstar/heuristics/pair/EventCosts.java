package dev.tierstar.heuristics.pair;

import dev.tierstar.heuristics.Term;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.model.library.LibraryCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What one pair of sequences is charged, in fixed point, for each event at a cell (x, y).
 *
 * <p>Events 0 to 3 are columns, numbered as moves: bit 0 takes a residue of the first sequence and
 * bit 1 of the second. Events 4 and 5 are the openings that moves 1 and 2 may pay.
 *
 * <p>A pair cannot see the columns in which it has two gaps. So the gap-gap cost is taken off every
 * column that it can see, and what that leaves, a constant for each column of the alignment, is
 * dealt out among the pairs as {@code column}.
 */
public record EventCosts(Problem problem, int first, int second, int unit, int column) {
  public static final int NEITHER = 0;
  public static final int FIRST = 1;
  public static final int SECOND = 2;
  public static final int BOTH = 3;
  public static final int OPEN_FIRST = 4;
  public static final int OPEN_SECOND = 5;
  public static final int EVENTS = 6;

  /**
   * No path of a pair costs more than this, or less than its negative. Within a triple, the columns
   * of two gaps add up to half as much again, and so do the dual decomposition's offsets. Three
   * pairs then come to 6 x 2^28, so every cost in a table fits an int, with room for {@link
   * Term#FAR}.
   */
  public static final int MAX_TOTAL = 1 << 28;

  /** No opening may pass this, so that two fit the 16 bits that a triple's table has for them. */
  public static final int MAX_OPENING = 0xffff / 2;

  private static final int FINEST_UNIT = 16;

  /** A pair's weight falls by a factor of e for each so many columns that it must miss. */
  private static final double SHORTFALL = 3;

  /** Returns the costs of every pair, each at its {@link #index}. */
  public static List<EventCosts> of(Problem problem, int unit) {
    int count = problem.size();
    int perColumn = unit * problem.costs().gapGap() * (count * (count - 1) / 2);
    double[] weightsSoFar = runningColumnWeights(problem);
    List<EventCosts> pairs = new ArrayList<>();
    int dealt = 0;
    for (int second = 1; second < count; second++) {
      for (int first = 0; first < second; first++) {
        int due =
            (int)
                Math.round(
                    perColumn
                        * (weightsSoFar[pairs.size()] / weightsSoFar[weightsSoFar.length - 1]));
        pairs.add(new EventCosts(problem, first, second, unit, due - dealt));
        dealt = due;
      }
    }
    return pairs;
  }

  /**
   * Returns the running sums of the pairs' weights in the column constant. A pair that is much
   * shorter than the longest sequence misses many columns, and would waste its part; but a pair
   * with no part spreads itself over more columns than a good alignment has.
   */
  private static double[] runningColumnWeights(Problem problem) {
    int longest = problem.length(problem.longest());
    double[] sums = new double[problem.size() * (problem.size() - 1) / 2];
    double sum = 0;
    for (int second = 1; second < problem.size(); second++) {
      for (int first = 0; first < second; first++) {
        int missed = longest - Math.max(problem.length(first), problem.length(second));
        sum += StrictMath.exp(-missed / SHORTFALL);
        sums[index(first, second)] = sum;
      }
    }
    return sums;
  }

  /** Returns a pair's true costs, but for its pairs of gaps, which it takes to be free. */
  public static EventCosts plain(Problem problem, int first, int second) {
    return new EventCosts(problem, first, second, 1, problem.costs().gapGap());
  }

  public static int index(int first, int second) {
    return second * (second - 1) / 2 + first;
  }

  /** Throws {@link InputException} if the costs are too large for the sequences' lengths. */
  public static void requireFit(Problem problem) {
    long total = dearestPath(problem);
    if (total > MAX_TOTAL) {
      throw new InputException(
          "the costs are too large for sequences this long; divide them all by "
              + (total / MAX_TOTAL + 1)
              + " or more");
    }
  }

  /** Returns the finest fixed point in which no table can overflow. */
  public static int unit(Problem problem) {
    requireFit(problem);
    long total = dearestPath(problem);
    int unit = FINEST_UNIT;
    while (unit > 1
        && (unit * total > MAX_TOTAL || 4 * unit * problem.largestOpening() > MAX_OPENING)) {
      unit /= 2;
    }
    return unit;
  }

  /** Returns a cost that no path of a pair is above, or below the negative of. */
  public static long dearestPath(Problem problem) {
    CostModel costs = problem.costs();
    long dearest =
        Math.max(
            Math.max(
                Math.abs(problem.pairCosts().least()), Math.abs(problem.pairCosts().largest())),
            Math.max(costs.gapExtend(), costs.endGapExtend()));
    long step =
        dearest + problem.largestOpening() + (long) costs.gapGap() * (problem.size() / 2 + 1);
    return 2 * step * problem.length(problem.longest());
  }

  /** The same for an alignment of all of a problem's rows. */
  public static double dearestAlignment(Problem problem) {
    Problem rows = problem.rows();
    double pairs = rows.size() * (rows.size() - 1.0) / 2;
    // Under linear costs, the pairs within a block cost the same in every alignment.
    for (int i = 0; problem.isLinear() && i < problem.size(); i++) {
      pairs -= problem.rowsIn(i) * (problem.rowsIn(i) - 1.0) / 2;
    }
    double weighed =
        Math.min(pairs, LibraryCosts.libraryOf(rows).map(each -> each.links().count()).orElse(0L));
    return Math.abs(problem.baseCost())
        + weighed * dearestPath(rows)
        + (pairs - weighed) * dearestPath(LibraryCosts.lettersOf(rows));
  }

  /** Whether an event is one that a term may miss, so that its cost must never be negative. */
  public static boolean isMissable(int event) {
    return event == NEITHER || event >= OPEN_FIRST;
  }

  /**
   * Returns the move before the first cell, as this pair sees it. A subproblem may start within a
   * gap.
   */
  public int before() {
    Stretch stretch = problem.stretch();
    return (stretch.startsInAGap(first) ? 0 : FIRST) | (stretch.startsInAGap(second) ? 0 : SECOND);
  }

  public int rows() {
    return problem.length(first) + 1;
  }

  public int columns() {
    return problem.length(second) + 1;
  }

  public int cost(int event, int x, int y) {
    return switch (event) {
      case NEITHER -> column;
      case FIRST -> seen(problem.extend(second, y));
      case SECOND -> seen(problem.extend(first, x));
      case BOTH -> seen(problem.pairing(first, x, second, y));
      case OPEN_FIRST -> unit * problem.open(second, y);
      default -> unit * problem.open(first, x);
    };
  }

  /** Returns the charge for a column that truly costs the pair this much. */
  int seen(int cost) {
    return unit * (cost - problem.costs().gapGap()) + column;
  }

  /** Returns the cost of each event at each cell of a band, an array an event. */
  public int[][] planes(Band band) {
    return planes(band, new int[EVENTS][band.cells() + PairTable.PADDING]);
  }

  /** As {@link #planes(Band)}, into arrays that are long enough. */
  public int[][] planes(Band band, int[][] planes) {

    for (int x = 0; x < rows(); x++) {
      int origin = band.origin(x);
      int from = band.from(x);
      int to = band.to(x);
      for (int event = 0; event < EVENTS; event++) {
        // But for pairings, costs vary along a row only at the second sequence's ends.
        Arrays.fill(planes[event], origin + from, origin + to, cost(event, x, 1));
        planes[event][origin + from] = cost(event, x, from);
        planes[event][origin + to - 1] = cost(event, x, to - 1);
      }
      int[] both = planes[BOTH];
      problem.pairings(first, x, second, from, to, both, origin + from);
      int offset = seen(0);
      for (int cell = origin + from; cell < origin + to; cell++) {
        both[cell] = unit * both[cell] + offset;
      }
    }
    return planes;
  }
}
