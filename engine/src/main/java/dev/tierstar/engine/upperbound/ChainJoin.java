package dev.tierstar.engine.upperbound;

import dev.tierstar.model.lattice.Clade;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.library.HeaviestChain;
import dev.tierstar.model.library.PairMatrices;
import java.util.Arrays;

/**
 * Joins two clades where only weights count. The heaviest chain of their columns is then the best
 * of all joins, and needs no table.
 *
 * <p>The columns between its pairings may lie anywhere. They are stacked and kept beside those
 * pairings, so that the alignment stays narrow and its rows' ends stay whole.
 */
final class ChainJoin {
  private final byte[] steps;
  private int taken;

  private ChainJoin(int columns) {
    this.steps = new byte[columns];
  }

  static byte[] steps(PairMatrices weights, Clade first, Clade second) {
    int[] partners = HeaviestChain.of(weights.between(first, second)).partners();
    ChainJoin join = new ChainJoin(first.columns() + second.columns());
    int row = 0;
    int column = 0;
    for (int next = 0; next < partners.length; next++) {
      if (partners[next] >= 0) {
        int rows = next - row;
        int columns = partners[next] - column;
        join.stack(rows, columns, row == 0 ? 0 : Math.min(rows, columns) / 2);
        join.take(Profile.BOTH, 1);
        row = next + 1;
        column = partners[next] + 1;
      }
    }
    int rows = first.columns() - row;
    int columns = second.columns() - column;
    join.stack(rows, columns, Math.min(rows, columns));
    return Arrays.copyOf(join.steps, join.taken);
  }

  /** Stacks some columns of each side, with the gap after so many. */
  private void stack(int ofFirst, int ofSecond, int beforeGap) {
    take(Profile.BOTH, beforeGap);
    take(ofFirst > ofSecond ? Profile.FIRST : Profile.SECOND, Math.abs(ofFirst - ofSecond));
    take(Profile.BOTH, Math.min(ofFirst, ofSecond) - beforeGap);
  }

  private void take(byte step, int times) {
    Arrays.fill(steps, taken, taken + times, step);
    taken += times;
  }
}
