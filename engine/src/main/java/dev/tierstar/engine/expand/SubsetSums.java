package dev.tierstar.engine.expand;

import java.util.Arrays;

/**
 * The arithmetic that prices all moves of a batch at once. Arrays are by move and then by point, so
 * each loop runs along the points with one index, which is the shape that the JIT vectorises.
 */
public final class SubsetSums {
  private SubsetSums() {}

  /** Turns each move's entry into the sum of the entries of all its subsets. */
  public static void accumulate(long[][] byMove, int points) {
    for (int bit = 1; bit < byMove.length; bit *= 2) {
      for (int move = bit; move < byMove.length; move = (move + 1) | bit) {
        add(byMove[move], byMove[move - bit], points);
      }
    }
  }

  /** Sets, for each point, the bit of every move whose entry is below the point's threshold. */
  public static void markBelow(long[][] byMove, long[] thresholds, long[] marks, int points) {
    Arrays.fill(marks, 0, points, 0);
    for (int move = byMove.length - 1; move >= 0; move--) {
      mark(byMove[move], thresholds, marks, points);
    }
  }

  private static void add(long[] sums, long[] terms, int points) {
    for (int i = 0; i < points; i++) {
      sums[i] += terms[i];
    }
  }

  private static void mark(long[] values, long[] thresholds, long[] marks, int points) {
    for (int i = 0; i < points; i++) {
      marks[i] = marks[i] << 1 | (values[i] - thresholds[i]) >>> 63;
    }
  }
}
