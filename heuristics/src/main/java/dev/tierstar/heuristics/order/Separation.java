package dev.tierstar.heuristics.order;

import static dev.tierstar.heuristics.order.Inequalities.GAIN;
import static dev.tierstar.heuristics.order.Inequalities.MULTIPLIER;
import static dev.tierstar.heuristics.order.Inequalities.NONE;
import static dev.tierstar.heuristics.order.Inequalities.ROW;
import static dev.tierstar.heuristics.order.Inequalities.SIZE;
import static dev.tierstar.heuristics.order.Inequalities.SLOTS;
import static dev.tierstar.heuristics.order.Inequalities.residue;
import static dev.tierstar.heuristics.order.Inequalities.row;
import static dev.tierstar.heuristics.order.Inequalities.slotOfR;
import static dev.tierstar.heuristics.order.Inequalities.slots;
import static dev.tierstar.heuristics.order.Inequalities.x;
import static dev.tierstar.heuristics.order.SoftPair.ONE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.BitSet;

/**
 * Renews a triple's inequalities: it drops those without a multiplier, and adds for each residue of
 * the first sequence the chain and the converse that are most violated. It is a thread's scratch
 * space.
 */
final class Separation {
  private final int least;
  private final IntArrayList records = new IntArrayList();
  private final BitSet strays = new BitSet();

  /** An inequality is added only if it is violated by more than the probability {@code least}. */
  Separation(int least) {
    this.least = least;
  }

  /** Takes the rises of the pairs that p, q and r are about. */
  int[] renew(int[] old, Rises p, Rises q, Rises r) {
    findStrays(p, q, r);
    records.elementsCount = 0;
    int at = 0;
    for (int x = strays.nextSetBit(0); x >= 0; x = strays.nextSetBit(x + 1)) {
      at = keep(old, at, x - 1);
      int start = records.size();
      at = keep(old, at, x);
      add(row(x, true), worstChain(x, p, q, r), start);
      add(row(x, false), worstConverse(x, p, q, r), start);
    }
    keep(old, at, Integer.MAX_VALUE);
    return records.isEmpty() ? NONE : records.toArray();
  }

  /** Only drops the inequalities without a multiplier. */
  int[] prune(int[] old) {
    records.elementsCount = 0;
    keep(old, 0, Integer.MAX_VALUE);
    return records.size() == old.length ? old : records.toArray();
  }

  /** The best alignment violates nothing, and so nor do the residues whose pairs are sure of it. */
  private void findStrays(Rises p, Rises q, Rises r) {
    strays.clear();
    strays.or(p.strays);
    strays.or(r.strays);
    for (int y = q.strays.nextSetBit(0); y >= 0; ) {
      int end = q.strays.nextClearBit(y);
      strays.set(p.pair.firstRowFrom(2 * y - 1), p.pair.firstRowFrom(2 * end));
      y = q.strays.nextSetBit(end);
    }
  }

  /** Keeps the records with a multiplier, from one on and up to a row, and returns the next. */
  private int keep(int[] old, int from, int lastRow) {
    int at = from;
    for (; at < old.length && x(old, at) <= lastRow; at += SIZE) {
      if (old[at + MULTIPLIER] > 0) {
        records.add(old, at, SIZE);
      }
    }
    return at;
  }

  /** Returns the slots of the chain, or 0 for none. */
  private int worstChain(int x, Rises p, Rises q, Rises r) {
    int worst = least;
    int found = 0;
    int certain = r.slots[r.starts[x + 1] - 1];
    for (int i = p.starts[x]; i < p.starts[x + 1] && p.slots[i] <= p.lastSlot(); i++) {
      int ofP = p.slots[i];
      int y = residue(ofP);
      for (int j = q.starts[y]; j < q.starts[y + 1] && q.slots[j] < certain + (ofP & 1); j++) {
        // After a strict step, a weak one gives the same conclusion from more paths.
        int ofQ = q.slots[j] + (ofP & q.slots[j] & 1);
        if (p.at[i] + q.at[j] - ONE > worst && ofQ <= q.lastSlot()) {
          int violation = p.at[i] + q.at[j] - ONE - r.pair.atMost(x, slotOfR(true, ofP, ofQ));
          if (violation > worst) {
            worst = violation;
            found = slots(ofP, ofQ);
          }
        }
      }
    }
    return found;
  }

  private int worstConverse(int x, Rises p, Rises q, Rises r) {
    int worst = least;
    int found = 0;
    int possible = r.slots[r.starts[x]];
    for (int i = p.starts[x + 1] - 1; i >= p.starts[x] && p.slots[i] > 1; i--) {
      int ofP = p.slots[i] - 1;
      int y = residue(ofP);
      for (int j = q.starts[y + 1] - 1;
          j >= q.starts[y] && q.slots[j] > possible - (~ofP & 1);
          j--) {
        int ofQ = q.slots[j] - 1 - (~ofP & q.slots[j] & 1);
        if (ONE - p.before[i] - q.before[j] > worst && ofQ > 0) {
          int violation = r.pair.atMost(x, slotOfR(false, ofP, ofQ)) - p.before[i] - q.before[j];
          if (violation > worst) {
            worst = violation;
            found = slots(ofP, ofQ);
          }
        }
      }
    }
    return found;
  }

  /** Adds an inequality, unless it is among those from a start on. */
  private void add(int row, int slots, int start) {
    if (slots == 0) {
      return;
    }
    int end = records.size();
    for (int at = start; at < end; at += SIZE) {
      if (records.buffer[at + ROW] == row && records.buffer[at + SLOTS] == slots) {
        return;
      }
    }
    records.resize(end + SIZE);
    records.buffer[end + ROW] = row;
    records.buffer[end + SLOTS] = slots;
    records.buffer[end + GAIN] = Momentum.FIRST_GAIN;
  }
}
