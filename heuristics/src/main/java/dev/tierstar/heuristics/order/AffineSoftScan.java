package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.SoftPair.ONE;
import static dev.tierstar.heuristics.order.Softmin.COARSE;
import static dev.tierstar.heuristics.order.Softmin.FINE;
import static dev.tierstar.heuristics.order.Softmin.NOWHERE;

import dev.tierstar.model.lattice.Band;
import java.util.Arrays;

/**
 * The {@link SoftScan} for gaps that cost something to open. A cell is reached by a pairing, down a
 * gap or along one, and five blends join these three.
 */
final class AffineSoftScan {
  private static final int BLENDS = 5;

  private final SoftPair pair;
  private final Band band;
  private final char[] blends;

  // By y + 1, for the row in hand: the cost of a cell by any step, and that of leaving it
  // downwards.
  // Going back, the probabilities of leaving it by a pairing, and downwards.
  private final int[] diagonals;
  private final int[] downs;

  AffineSoftScan(SoftPair pair) {
    this.pair = pair;
    this.band = pair.band;
    this.blends = new char[BLENDS * band.cells()];
    this.diagonals = new int[pair.columnOpenings.length + 1];
    this.downs = new int[diagonals.length];
  }

  void run() {
    Arrays.fill(diagonals, NOWHERE);
    Arrays.fill(downs, NOWHERE);
    for (int y = 0; y < band.to(0); y++) {
      diagonals[y + 1] =
          y == 0 ? 0 : (pair.rowOpenings[0] >> COARSE) + y * (pair.steps[0] >> COARSE);
      downs[y + 1] = diagonals[y + 1] + (pair.columnOpenings[y] >> COARSE);
    }
    for (int x = 1, level = 0; x < band.rows(); x++) {
      forward(x, level);
      level = diagonals[band.from(x) + 1];
    }
    Arrays.fill(diagonals, 0);
    Arrays.fill(downs, 0);
    diagonals[diagonals.length - 1] = ONE << FINE;
    for (int x = band.rows() - 1; x > 0; x--) {
      backward(x);
    }
  }

  private void forward(int x, int level) {
    int diagonal = diagonals[band.from(x)];
    diagonals[band.from(x)] = NOWHERE;
    int along = NOWHERE;
    int cost = 0;
    for (int y = band.from(x), cell = band.origin(x) + y; y < band.to(x); y++, cell++) {
      int paired = diagonal + (cost >> COARSE) - level;
      cost -= pair.slots[4 * cell];
      int gapped = downs[y + 1] + (cost >> COARSE) - level;
      cost -= pair.slots[4 * cell + 2];
      diagonal = diagonals[y + 1];
      int at = BLENDS * cell;
      int entered = softmin(paired, gapped, at);
      diagonals[y + 1] = softmin(entered, along, at + 1);
      downs[y + 1] =
          softmin(
              gapped, softmin(paired, along, at + 2) + (pair.columnOpenings[y] >> COARSE), at + 3);
      along =
          softmin(along, entered + (pair.rowOpenings[x] >> COARSE), at + 4)
              + (pair.steps[x] >> COARSE);
    }
  }

  private int softmin(int first, int second, int at) {
    int softmin = Softmin.of(first, second);
    blends[at] = (char) softmin;
    return Softmin.cost(first, second, softmin);
  }

  private void backward(int x) {
    int along = 0;
    int handedUp = 0;
    int rest = ONE << FINE;
    for (int y = band.to(x) - 1, cell = band.origin(x) + y; y >= band.from(x); y--, cell--) {
      int at = BLENDS * cell;
      int keptAlong = Softmin.share(along, blends[at + 4]);
      int keptDown = Softmin.share(downs[y + 1], blends[at + 3]);
      int opened = downs[y + 1] - keptDown;
      int pairedThenDown = Softmin.share(opened, blends[at + 2]);
      int enteredThenPaired = Softmin.share(diagonals[y + 1], blends[at + 1]);
      int entered = enteredThenPaired + along - keptAlong;
      int paired = Softmin.share(entered, blends[at]);
      int gapped = entered - paired + keptDown;
      along = keptAlong + opened - pairedThenDown + diagonals[y + 1] - enteredThenPaired;
      diagonals[y + 1] = handedUp;
      downs[y + 1] = gapped;
      handedUp = paired + pairedThenDown;
      pair.slots[4 * cell + 3] = rest >> FINE;
      pair.slots[4 * cell + 1] = (rest - gapped) >> FINE;
      rest -= gapped + handedUp;
    }
    diagonals[band.from(x)] = handedUp;
  }
}
