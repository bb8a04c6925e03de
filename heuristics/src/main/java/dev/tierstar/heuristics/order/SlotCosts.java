package dev.tierstar.heuristics.order;

import dev.tierstar.heuristics.blocks.BlockSlots;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.PairCosts;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one pair pays for each slot of each residue, its multipliers included. It is a thread's
 * scratch space, and serves one pair after another.
 */
final class SlotCosts implements Multipliers.Charges {
  private EventCosts pair;
  private long unit;

  /** Null for two single rows. */
  private @Nullable BlockSlots blocks;

  // The charges of each row, as a linked list that starts at its head.
  private int[] heads = {};
  private int[] next = new int[64];
  private int[] slots = new int[64];
  private long[] amounts = new long[64];
  private int charges;

  /** By y: the pair's own cost of a pairing, in the row that was last filled. */
  private int[] pairings = {};

  /** By y: the cost of the slot after it, but for charges and openings. */
  private long[] gaps = {};

  /** By slot: the cost in the row that was last filled. */
  long[] row = {};

  /** The cells of a row outside which no pairing has a cost, and the charges on either side. */
  record Span(int from, int to, long before, long after) {}

  SlotCosts(EventCosts pair) {
    this.pair = pair;
  }

  /** Takes up a pair, with no charges. */
  void reset(EventCosts other, int otherUnit) {
    pair = other;
    unit = otherUnit;
    charges = 0;
    Problem problem = pair.problem();
    blocks =
        problem.rowsIn(pair.first()) + problem.rowsIn(pair.second()) > 2 && !problem.hasFreeGaps()
            ? new BlockSlots(problem, pair.first(), pair.second())
            : null;
    heads = heads.length < pair.rows() ? new int[pair.rows()] : heads;
    Arrays.fill(heads, 0, pair.rows(), -1);
    if (gaps.length < pair.columns()) {
      gaps = new long[pair.columns()];
      pairings = new int[pair.columns()];
      row = new long[2 * pair.columns()];
    }
    for (int y = 0; y < pair.columns(); y++) {
      gaps[y] = cost(EventCosts.FIRST, 0, y);
    }
  }

  EventCosts pair() {
    return pair;
  }

  long unit() {
    return unit;
  }

  @Override
  public void charge(int x, int slot, long amount) {
    for (int known = heads[x]; known >= 0; known = next[known]) {
      if (slots[known] == slot) {
        amounts[known] += amount;
        return;
      }
    }
    if (charges == next.length) {
      next = Arrays.copyOf(next, 2 * charges);
      slots = Arrays.copyOf(slots, 2 * charges);
      amounts = Arrays.copyOf(amounts, 2 * charges);
    }
    next[charges] = heads[x];
    slots[charges] = slot;
    amounts[charges] = amount;
    heads[x] = charges++;
  }

  /** Returns the cost of an event that takes no slot: a step along a row, or an opening. */
  long cost(int event, int x, int y) {
    return blocks == null ? unit * pair.cost(event, x, y) : 0;
  }

  /** Returns what every path pays beside its events. */
  long constant() {
    return blocks == null ? 0 : unit * blocks.constant();
  }

  /** Whether a slot costs only its charges, and a pairing or a gap that is free to open. */
  boolean areLinear() {
    return blocks == null && pair.problem().isLinear();
  }

  /** Returns a row's span, widened to hold one more cell. */
  Span span(int x, int y) {
    int width = pair.columns();
    PairCosts.Range priced = pair.problem().pairCosts().priced(pair.first(), x - 1, pair.second());
    int first = Math.max(0, priced.from()) + 1;
    int last = Math.min(width - 1, priced.to());
    int from = first <= last ? Math.min(y, first) : y;
    int to = 1 + (first <= last ? Math.max(y, last) : y);
    long before = 0;
    long after = 0;
    for (int charge = heads[x]; charge >= 0; charge = next[charge]) {
      before += amounts[charge];
      if (slots[charge] >= 2 * width - 1) {
        after += amounts[charge];
      } else {
        from = Math.min(from, slots[charge] / 2);
        to = Math.max(to, slots[charge] / 2 + 1);
      }
    }
    return new Span(from, to, before, after);
  }

  /** Fills {@link #row} with the slots by which residue x leads to some cells of its row. */
  void fill(int x, int from, int to) {
    long[] costs = row;
    Arrays.fill(costs, 2 * from, 2 * to, 0);
    for (int charge = heads[x]; charge >= 0; charge = next[charge]) {
      if (slots[charge] >= 2 * from) {
        costs[Math.min(slots[charge], 2 * to - 1)] += amounts[charge];
      }
    }
    int paired = Math.max(1, from);
    pair.problem()
        .pairings(pair.first(), x - 1, pair.second(), paired - 1, to - 1, pairings, paired);
    long offset = unit * (pair.column() - pair.problem().costs().gapGap());
    long charged = 0;
    for (int y = to - 1; y >= from; y--) {
      charged += costs[2 * y + 1];
      costs[2 * y + 1] = charged + gaps[y];
      charged += costs[2 * y];
      costs[2 * y] = charged + unit * pairings[y] + offset;
    }
    if (blocks != null) {
      addGaps(blocks, x, from, to);
    }
  }

  private void addGaps(BlockSlots ofBlocks, int x, int from, int to) {
    for (int y = from; y < to; y++) {
      row[2 * y] += y == 0 ? 0 : unit * ofBlocks.together(x, y);
      row[2 * y + 1] += unit * ofBlocks.alone(x, y);
    }
  }
}
