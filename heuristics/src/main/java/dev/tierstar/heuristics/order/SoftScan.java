package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.SoftPair.ONE;
import static dev.tierstar.heuristics.order.Softmin.COARSE;
import static dev.tierstar.heuristics.order.Softmin.FINE;
import static dev.tierstar.heuristics.order.Softmin.NOWHERE;

import dev.tierstar.model.lattice.Band;
import java.util.Arrays;

/**
 * Gives each slot of a {@link SoftPair} its probability, by a forward and a backward scan. It is a
 * thread's scratch space.
 */
final class SoftScan {
  /** By y + 1: the cost of a cell of the row in hand, or going back its probability. */
  private int[] values = {};

  void run(SoftPair pair) {
    if (pair.rowOpenings.length > 0) {
      new AffineSoftScan(pair).run();
      return;
    }
    Band band = pair.band;
    int last = band.rows() - 1;
    int width = band.to(last);
    values = values.length <= width ? new int[width + 1] : values;
    Arrays.fill(values, 0, width + 1, NOWHERE);
    for (int y = 0; y < band.to(0); y++) {
      values[y + 1] = y * (pair.steps[0] >> COARSE);
    }
    for (int x = 1, level = 0; x <= last; x++) {
      level =
          forward(
              pair.slots,
              band.from(x),
              band.to(x),
              4 * band.origin(x),
              pair.steps[x] >> COARSE,
              level);
    }
    Arrays.fill(values, 0, width + 1, 0);
    values[width] = ONE << FINE;
    for (int x = last; x > 0; x--) {
      backward(pair.slots, band.from(x), band.to(x), 4 * band.origin(x));
    }
  }

  /**
   * Leaves each cell's two blends where its probabilities will be. The cost of the last row's first
   * cell is taken off all, to keep them small, and this row's is returned.
   */
  private int forward(int[] slots, int from, int to, int origin, int step, int level) {
    int[] sums = values;
    int diagonal = sums[from];
    sums[from] = NOWHERE;
    int along = NOWHERE;
    int cost = 0;
    for (int y = from, at = origin + 4 * from; y < to; y++, at += 4) {
      int paired = diagonal + (cost >> COARSE) - level;
      cost -= slots[at];
      diagonal = sums[y + 1];
      int gapped = diagonal + (cost >> COARSE) - level;
      cost -= slots[at + 2];
      int down = Softmin.of(paired, gapped);
      int entered = Softmin.cost(paired, gapped, down);
      int all = Softmin.of(entered, along);
      int sum = Softmin.cost(entered, along, all);
      sums[y + 1] = sum;
      along = sum + step;
      slots[at + 1] = down;
      slots[at + 3] = all;
    }
    return sums[from + 1];
  }

  /** Hands the probability of each of a row's cells back to the cells before it. */
  private void backward(int[] slots, int from, int to, int origin) {
    int[] passing = values;
    int along = 0;
    int handedUp = 0;
    int rest = ONE << FINE;
    for (int y = to - 1, at = origin + 4 * y; y >= from; y--, at -= 4) {
      int here = passing[y + 1] + along;
      int entered = Softmin.share(here, slots[at + 3]);
      int paired = Softmin.share(entered, slots[at + 1]);
      along = here - entered;
      passing[y + 1] = entered - paired + handedUp;
      handedUp = paired;
      slots[at + 3] = rest >> FINE;
      slots[at + 1] = (rest - entered + paired) >> FINE;
      rest -= entered;
    }
    passing[from] = handedUp;
  }
}
