package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.SoftPair.ONE;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.model.lattice.Band;
import java.util.BitSet;

/**
 * For each residue of a pair, the few slots at which the probability of "no later" has clearly
 * risen.
 */
final class Rises {
  private static final int STEP = (int) (ONE * 0.1);
  private static final int NEGLIGIBLE = (int) (ONE * 0.025);

  final SoftPair pair;

  /** By row: its first rise. Every row has one, and they end where the next row's start. */
  final int[] starts;

  final int[] slots;

  // By rise: the probability at its slot, and at the one before.
  final int[] at;
  final int[] before;

  /** The rows that may well have another slot than their best. */
  final BitSet strays = new BitSet();

  Rises(SoftPair pair) {
    Band band = pair.band;
    this.pair = pair;
    this.starts = new int[band.rows() + 1];

    IntArrayList found = new IntArrayList(2 * band.rows());
    for (int x = 1; x < band.rows(); x++) {
      if (pair.exactly(x, pair.best[x]) < ONE - NEGLIGIBLE) {
        strays.set(x);
      }
      int due = NEGLIGIBLE;
      for (int slot = 2 * band.from(x), probability = 0; probability < ONE - NEGLIGIBLE; slot++) {
        probability = pair.atMost(x, slot);
        if (probability >= due) {
          found.add(slot);
          due = Math.min(ONE - NEGLIGIBLE, probability + STEP);
        }
      }
      starts[x + 1] = found.size();
    }
    this.slots = found.toArray();
    this.at = new int[slots.length];
    this.before = new int[slots.length];
    for (int x = 1; x < band.rows(); x++) {
      for (int rise = starts[x]; rise < starts[x + 1]; rise++) {
        at[rise] = pair.atMost(x, slots[rise]);
        before[rise] = pair.atMost(x, slots[rise] - 1);
      }
    }
  }

  /** Returns the last slot that compares with a residue. */
  int lastSlot() {
    return 2 * pair.band.to(pair.band.rows() - 1) - 2;
  }
}
