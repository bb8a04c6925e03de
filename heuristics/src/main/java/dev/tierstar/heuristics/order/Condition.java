package dev.tierstar.heuristics.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.Witness;
import dev.tierstar.heuristics.pair.EventCosts;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What one branch assumes: that residue x of a pair has a slot no later than some slot, or that it
 * has not. A path that breaks it is fined, which costs the branch's own alignments nothing.
 */
record Condition(int pair, int x, int slot, boolean holds) {
  /** Far above any gap that is worth a branch, and small enough to add thousands of. */
  private static final long FINE = 1L << 40;

  Condition opposite() {
    return new Condition(pair, x, slot, !holds);
  }

  void charge(SlotCosts costs) {
    costs.charge(x, slot, holds ? -FINE : FINE);
    if (holds) {
      costs.charge(x, Integer.MAX_VALUE, FINE);
    }
  }

  /** A certificate counts residues and slots from 0. */
  Witness witness(EventCosts of) {
    int[] from = of.problem().stretch().from();
    return new Witness()
        .line(
            Witness.Word.BRANCH,
            of.first(),
            of.second(),
            from[of.first()] + x - 1,
            2 * from[of.second()] + slot - 1,
            holds ? 1 : 0);
  }

  /** Writes the number of some conditions, and then the four components of each. */
  static void write(List<Condition> conditions, IntArrayList out) {
    out.add(conditions.size());
    conditions.forEach(each -> out.add(each.pair, each.x, each.slot, each.holds ? 1 : 0));
  }

  static List<Condition> read(IntBuffer in) {
    List<Condition> conditions = new ArrayList<>();
    for (int left = in.get(); left > 0; left--) {
      conditions.add(new Condition(in.get(), in.get(), in.get(), in.get() == 1));
    }
    return conditions;
  }
}
