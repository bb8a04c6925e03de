package dev.tierstar.heuristics.order;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;

/**
 * A pair's paths within a band, each as likely as its cost makes it at some temperature. Costs are
 * in a unit in which that temperature is {@link #TEMPERATURE}.
 */
final class SoftPair {
  /** A larger one would make the steps finer, and the coldest temperature warmer. */
  static final int TEMPERATURE = 1 << 10;

  /** A probability of one. */
  static final int ONE = 1 << 15;

  /** A slot that is dearer than its row's best by more than this counts as this. */
  private static final int DEAREST = 1 << 29;

  // A place is an index into the slots. Row 0 has none, and lends its places to the two constants.
  private static final int NEVER = 0;
  private static final int ALWAYS = 2;

  final Band band;

  /**
   * Two ints for each slot: what it costs more than the next, which is where a multiplier is
   * charged, and the probability of a slot no later.
   */
  final int[] slots;

  /** By row: the cost of a step along it. */
  final int[] steps;

  /** By row and by column: what it costs to open a gap along it. Both are empty if that is free. */
  final int[] rowOpenings;

  final int[] columnOpenings;

  /** By row: its slot in the best alignment. */
  final int[] best;

  SoftPair(SlotCosts costs, Band band, int[] best) {
    this.best = best;
    this.band = band;
    this.slots = new int[4 * band.cells()];
    this.steps = new int[band.rows()];
    boolean opens = costs.pair().problem().largestOpening() > 0;
    this.rowOpenings = new int[opens ? steps.length : 0];
    this.columnOpenings = new int[opens ? costs.pair().columns() : 0];
    Arrays.setAll(rowOpenings, x -> capped(costs.cost(EventCosts.OPEN_SECOND, x, 0)));
    Arrays.setAll(columnOpenings, y -> capped(costs.cost(EventCosts.OPEN_FIRST, 0, y)));
    slots[ALWAYS + 1] = ONE;
    for (int x = 0; x < steps.length; x++) {
      steps[x] = capped(costs.cost(EventCosts.SECOND, x, 0));
      if (x > 0) {
        price(costs, x);
      }
    }
  }

  private static int capped(long cost) {
    return (int) Math.max(-DEAREST, Math.min(DEAREST, cost));
  }

  private void price(SlotCosts costs, int x) {
    int first = 2 * band.from(x);
    int end = 2 * band.to(x);
    costs.fill(x, band.from(x), band.to(x));
    long[] row = costs.row;

    long cap = Long.MAX_VALUE;
    for (int slot = Math.max(first, 1); slot < end; slot++) {
      cap = Math.min(cap, row[slot] + DEAREST);
    }
    row[0] = cap;
    for (int slot = first; slot < end - 1; slot++) {
      slots[4 * band.origin(x) + 2 * slot] =
          (int) (Math.min(cap, row[slot]) - Math.min(cap, row[slot + 1]));
    }
  }

  /** Returns where the statement is kept that residue x has a slot no later than this. */
  int place(int x, int slot) {
    return slot < 2 * band.from(x)
        ? NEVER
        : slot >= 2 * band.to(x) - 1 ? ALWAYS : 4 * band.origin(x) + 2 * slot;
  }

  /** Returns the probability of that statement. */
  int atMost(int x, int slot) {
    return slots[place(x, slot) + 1];
  }

  /** Returns 1 if that statement is true of the best alignment, and else 0. */
  int inBest(int x, int slot) {
    return best[x] <= slot ? 1 : 0;
  }

  /** Returns the first row whose best slot is at least this, or else the number of rows. */
  int firstRowFrom(int slot) {
    int low = 1;
    for (int high = best.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (best[middle] < slot) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  int exactly(int x, int slot) {
    return atMost(x, slot) - atMost(x, slot - 1);
  }

  /** Returns the probability of each pairing, as a whole number up to {@code most}. */
  SparseMatrix pairings(int most) {
    int last = band.rows() - 1;
    SparseMatrix.Builder rewards = new SparseMatrix.Builder(last, band.to(last) - 1);
    for (int x = 1; x <= last; x++) {
      for (int y = Math.max(1, band.from(x)); y < band.to(x); y++) {
        rewards.add(x - 1, y - 1, (int) ((long) most * exactly(x, 2 * y) / ONE));
      }
    }
    return rewards.build();
  }
}
