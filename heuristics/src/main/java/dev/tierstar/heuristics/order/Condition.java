package dev.tierstar.heuristics.order;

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
}
