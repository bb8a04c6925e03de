package dev.tierstar.heuristics.order.margin;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Profile;
import java.util.Arrays;
import java.util.List;

/**
 * What it costs one pair, above its optimum, to give a residue another slot than an alignment does.
 * Each figure is rounded down, and capped.
 */
public final class ReducedCosts {
  /** By residue of the first sequence, counted from 1: its slot in the second. */
  public final int[] firstSlots;

  /** The same for the second sequence, in the first. */
  private final int[] secondSlots;

  // By the same residues, in grains.
  final char[] ofFirst;
  final char[] ofSecond;

  private final int shift;

  /** For a scan whose reduced costs are not wanted. */
  public ReducedCosts(EventCosts pair) {
    this(pair, Profile.of(List.of(), pair.problem().size()), 0, 0);
  }

  /** A grain is 2^{@code shift}, and the cap is below 2^16 of them. */
  public ReducedCosts(EventCosts pair, Profile alignment, long cap, int shift) {
    this.firstSlots = new int[pair.rows()];
    this.secondSlots = new int[pair.columns()];
    this.ofFirst = new char[pair.rows()];
    this.ofSecond = new char[pair.columns()];
    this.shift = shift;
    Arrays.fill(ofFirst, (char) (cap >> shift));
    Arrays.fill(ofSecond, (char) (cap >> shift));
    int x = 0;
    int y = 0;
    for (int column = 0, columns = alignment.columns(); column < columns; column++) {
      int down = alignment.bit(column, pair.first());
      int along = alignment.bit(column, pair.second());
      x += down;
      y += along;
      firstSlots[x] = down == 1 ? 2 * y + 1 - along : firstSlots[x];
      secondSlots[y] = along == 1 ? 2 * x + 1 - down : secondSlots[y];
    }
  }

  /** Takes the least excess of the paths that enter a cell by each of the three steps. */
  public void enter(int x, int y, long paired, long down, long along) {
    int slot = firstSlots[x];
    lower(ofFirst, x, slot == 2 * y ? down : slot == 2 * y + 1 ? paired : Math.min(paired, down));
    slot = secondSlots[y];
    lower(
        ofSecond, y, slot == 2 * x ? along : slot == 2 * x + 1 ? paired : Math.min(paired, along));
  }

  /** Returns a band widened to hold the alignment's own path. */
  public Band around(Band band) {
    int last = firstSlots.length - 1;
    int[] from = new int[last + 1];
    int[] to = new int[last + 1];
    for (int x = 0; x <= last; x++) {
      from[x] = Math.min(band.from(x), firstSlots[x] / 2);
      to[x] = Math.max(band.to(x), x == last ? 0 : (firstSlots[x + 1] + 1) / 2);
    }
    return new Band(from, to);
  }

  private void lower(char[] reducedCosts, int residue, long excess) {
    if (excess >> shift < reducedCosts[residue]) {
      reducedCosts[residue] = (char) Math.max(0, excess >> shift);
    }
  }
}
