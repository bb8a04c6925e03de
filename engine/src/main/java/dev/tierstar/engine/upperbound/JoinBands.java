package dev.tierstar.engine.upperbound;

import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Profile;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.LongUnaryOperator;

/** Makes the bands in which two profiles are joined. The range of each row meets the next row's. */
final class JoinBands {
  private JoinBands() {}

  /** The ranges reach a margin beyond the least and the greatest column of each row. */
  private static Band around(
      IntUnaryOperator least, IntUnaryOperator greatest, int rows, int columns, int margin) {
    int[] from = new int[rows + 1];
    int[] to = new int[rows + 1];
    for (int i = 0; i <= rows; i++) {
      from[i] = i == 0 ? 0 : Math.max(0, least.applyAsInt(i) - margin);
      to[i] = 1 + (i < rows ? Math.min(columns, greatest.applyAsInt(i) + margin) : columns);
    }
    return new Band(from, to);
  }

  /** {@code guide[i]} is where a path enters row i. */
  private static Band around(int[] guide, int columns, int margin) {
    return around(i -> guide[i], i -> guide[i + 1], guide.length - 1, columns, margin);
  }

  /**
   * Passes within a margin of some anchors. Between two of them it has all the cells, up to a reach
   * from the straight line. Beyond the outermost it follows their diagonals, since one profile may
   * overhang the other by far.
   *
   * @param anchors by row: a column, or -1; they rise, and the first row and the last have theirs
   *     in the corners
   */
  static Band through(int[] anchors, int margin, int reach) {
    int rows = anchors.length - 1;
    int[] least = new int[rows + 1];
    int[] greatest = new int[rows + 1];
    for (int last = 0, next = 1; next <= rows; next++) {
      if (anchors[next] >= 0) {
        long rise = (long) anchors[next] - anchors[last];
        boolean isHead = last == 0 && next < rows;
        boolean isTail = last > 0 && next == rows;
        int run = next - last;
        LongUnaryOperator course = i -> isHead ? rise - run + i : isTail ? i : rise * i / run;
        for (int i = 0; i < run; i++) {
          least[last + i] =
              anchors[last] + (int) Math.max(0, Math.min(rise, course.applyAsLong(i) - reach));
          greatest[last + i] =
              anchors[last] + (int) Math.max(0, Math.min(rise, course.applyAsLong(i + 1) + reach));
        }
        last = next;
      }
    }
    least[rows] = least[rows - 1];
    return around(i -> least[i], i -> greatest[i], rows, anchors[rows], margin);
  }

  /** Follows the straight line between the corners. */
  static Band diagonal(int rows, int columns, int margin) {
    int[] guide = new int[rows + 1];
    Arrays.setAll(guide, i -> (int) ((long) i * columns / guide.length));
    return around(guide, columns, margin);
  }

  /** Follows the steps of a join. */
  static Band along(byte[] steps, int rows, int margin) {
    int[] guide = new int[rows + 1];
    int i = 0;
    int j = 0;
    for (byte step : steps) {
      j += (step & Profile.SECOND) == 0 ? 0 : 1;
      if ((step & Profile.FIRST) != 0) {
        guide[++i] = j;
      }
    }
    return around(guide, j, margin);
  }
}
