package dev.tierstar.heuristics.blocks;

import dev.tierstar.model.blocks.Blocks;
import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * What two blocks pay for gaps that cost nothing to open, all charged to the first one's columns.
 *
 * <p>A run of the second block's columns at one place of the first costs that place's charge times
 * their residues. Those are a difference of two running sums. So the column that leads to a place
 * can pay for the run's start, and the next for its end, and steps along the run are then free.
 */
public final class BlockSlots {
  private final Gaps down;
  private final Gaps across;
  private final int top;
  private final int left;
  private final int lastRow;

  /** By y: the residues of so many of the second block's columns. */
  private final long[] passed;

  public BlockSlots(Problem problem, int first, int second) {
    Blocks blocks = problem.blocks().orElseThrow();
    this.down = blocks.gaps(first);
    this.across = blocks.gaps(second);
    this.top = problem.stretch().from()[first];
    this.left = problem.stretch().from()[second];
    this.lastRow = problem.length(first);
    this.passed = new long[problem.length(second) + 1];
    Arrays.setAll(passed, y -> y == 0 ? 0 : passed[y - 1] + across.residues(left + y - 1, true));
  }

  /** Returns what column x, counted from 1, pays to stand alone after y of the other's. */
  public long alone(int x, int y) {
    return down.residues(top + x - 1, true) * across.extension(left + y, false)
        + run(x - 1, y)
        - run(x, y);
  }

  /** Returns what it pays to share a column with the other's column y, counted from 1. */
  public long together(int x, int y) {
    return down.residues(top + x - 1, true) * across.extension(left + y - 1, true)
        + across.residues(left + y - 1, true) * down.extension(top + x - 1, true)
        + run(x - 1, y - 1)
        - run(x, y);
  }

  /** Returns what the end of the last run costs, on every path. */
  public long constant() {
    return run(lastRow, passed.length - 1);
  }

  private long run(int place, int y) {
    return down.extension(top + place, false) * passed[y];
  }
}
