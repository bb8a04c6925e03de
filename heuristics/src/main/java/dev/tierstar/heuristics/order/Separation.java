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

/**
 * Renews a triple's inequalities: it drops those without a multiplier, and adds for each residue of
 * the first sequence the chain and the converse that are most violated. It is a thread's scratch
 * space.
 */
final class Separation {
  private final int least;
  private final IntArrayList records = new IntArrayList();

  /** An inequality is added only if it is violated by more than the probability {@code least}. */
  Separation(int least) {
    this.least = least;
  }

  /** Takes the rises of the pairs that p, q and r are about. */
  int[] renew(int[] old, Rises p, Rises q, Rises r) {
    records.elementsCount = 0;
    for (int x = 1, at = 0; x < p.starts.length - 1; x++) {
      int start = records.size();
      for (; at < old.length && x(old, at) == x; at += SIZE) {
        if (old[at + MULTIPLIER] > 0) {
          records.add(old, at, SIZE);
        }
      }
      // The best alignment violates nothing, and so nor do pairs that are sure of it.
      int slot = p.pair.best[x];
      if (p.strays[x] || r.strays[x] || q.strays[slot / 2] || q.strays[residue(slot)]) {
        add(row(x, true), worstChain(x, p, q, r), start);
        add(row(x, false), worstConverse(x, p, q, r), start);
      }
    }
    return records.isEmpty() ? NONE : records.toArray();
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
