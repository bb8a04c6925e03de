package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.Blend.COARSE;
import static dev.tierstar.heuristics.order.Blend.FINE;
import static dev.tierstar.heuristics.order.Blend.NOWHERE;
import static dev.tierstar.heuristics.order.SoftPair.ONE;

import dev.tierstar.model.lattice.Band;
import java.util.Arrays;

/**
 * The {@link SoftScan} for gaps that cost something to open. A cell is reached by a pairing, down a
 * gap or along one, and five blends join these three.
 */
final class AffineSoftScan {
  private static final int BLENDS = 5;

  private final SoftPair pair;
  private final Band corridor;
  private final char[] blends;

  // By y + 1, for the row in hand: the cost of a cell by any step, and that of leaving it
  // downwards.
  // Going back, the probabilities of leaving it by a pairing, and downwards.
  private final int[] diagonals;
  private final int[] downs;

  AffineSoftScan(SoftPair pair) {
    this.pair = pair;
    this.corridor = pair.corridor;
    this.blends = new char[BLENDS * corridor.cells()];
    this.diagonals = new int[pair.columnOpenings.length + 1];
    this.downs = new int[diagonals.length];
  }

  void run() {
    Arrays.fill(diagonals, NOWHERE);
    Arrays.fill(downs, NOWHERE);
    for (int y = 0; y < corridor.to(0); y++) {
      diagonals[y + 1] =
          y == 0 ? 0 : (pair.rowOpenings[0] >> COARSE) + y * (pair.steps[0] >> COARSE);
      downs[y + 1] = diagonals[y + 1] + (pair.columnOpenings[y] >> COARSE);
    }
    for (int x = 1, level = 0; x < corridor.rows(); x++) {
      forward(x, level);
      level = diagonals[corridor.from(x) + 1];
    }
    Arrays.fill(diagonals, 0);
    Arrays.fill(downs, 0);
    diagonals[diagonals.length - 1] = ONE << FINE;
    for (int x = corridor.rows() - 1; x > 0; x--) {
      backward(x);
    }
  }

  private void forward(int x, int level) {
    int diagonal = diagonals[corridor.from(x)];
    diagonals[corridor.from(x)] = NOWHERE;
    int along = NOWHERE;
    int cost = 0;
    for (int y = corridor.from(x), cell = corridor.origin(x) + y; y < corridor.to(x); y++, cell++) {
      int paired = diagonal + (cost >> COARSE) - level;
      cost -= pair.slots[4 * cell];
      int gapped = downs[y + 1] + (cost >> COARSE) - level;
      cost -= pair.slots[4 * cell + 2];
      diagonal = diagonals[y + 1];
      int at = BLENDS * cell;
      int entered = blend(paired, gapped, at);
      diagonals[y + 1] = blend(entered, along, at + 1);
      downs[y + 1] =
          blend(gapped, blend(paired, along, at + 2) + (pair.columnOpenings[y] >> COARSE), at + 3);
      along =
          blend(along, entered + (pair.rowOpenings[x] >> COARSE), at + 4)
              + (pair.steps[x] >> COARSE);
    }
  }

  private int blend(int first, int second, int at) {
    int blend = Blend.of(first, second);
    blends[at] = (char) blend;
    return Blend.cost(first, second, blend);
  }

  private void backward(int x) {
    int along = 0;
    int handedUp = 0;
    int rest = ONE << FINE;
    for (int y = corridor.to(x) - 1, cell = corridor.origin(x) + y;
        y >= corridor.from(x);
        y--, cell--) {
      int at = BLENDS * cell;
      int keptAlong = Blend.share(along, blends[at + 4]);
      int keptDown = Blend.share(downs[y + 1], blends[at + 3]);
      int opened = downs[y + 1] - keptDown;
      int pairedThenDown = Blend.share(opened, blends[at + 2]);
      int enteredThenPaired = Blend.share(diagonals[y + 1], blends[at + 1]);
      int entered = enteredThenPaired + along - keptAlong;
      int paired = Blend.share(entered, blends[at]);
      int gapped = entered - paired + keptDown;
      along = keptAlong + opened - pairedThenDown + diagonals[y + 1] - enteredThenPaired;
      diagonals[y + 1] = handedUp;
      downs[y + 1] = gapped;
      handedUp = paired + pairedThenDown;
      pair.slots[4 * cell + 3] = rest >> FINE;
      pair.slots[4 * cell + 1] = (rest - gapped) >> FINE;
      rest -= gapped + handedUp;
    }
    diagonals[corridor.from(x)] = handedUp;
  }
}
