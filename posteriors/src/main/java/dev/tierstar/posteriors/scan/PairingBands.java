package dev.tierstar.posteriors.scan;

import dev.tierstar.model.lattice.Anchors;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.library.SparseMatrix;

/**
 * Makes the band of pairings that a pair model looks at: for each residue of the first, a range of
 * the second. Both ends of the ranges only rise, and each range meets the next. They are whole
 * blocks of a {@link Kernel}, but for the last columns.
 */
public final class PairingBands {
  /** A pair with more cells than this is banded. It must not depend on memory, or weights would. */
  private static final long MOST_CELLS = 1 << 23;

  private static final int LEAST_MARGIN = 64;

  /** A pair is similar if it has so many anchors, and one for every so many residues. */
  private static final int LEAST_ANCHORS = 4;

  private static final int ANCHOR_SPACING = 100;

  /** How far an alignment of a similar pair may stray from its anchors. */
  private static final int ANCHOR_MARGIN = 32;

  /** How far a second round looks beyond the pairings that the first thought possible. */
  private static final int SECOND_MARGIN = 24;

  private PairingBands() {}

  /** Widens ranges by a margin, and until their ends rise and they meet. */
  private static Band widened(int[] from, int[] to, int columns, int margin) {
    int[] starts = new int[from.length];
    int[] ends = new int[from.length];
    for (int x = 0, end = 1; x < from.length; x++) {
      end = Math.max(end, to[x]);
      ends[x] = Math.min(columns, inBlocks(end + margin));
    }
    for (int x = from.length - 1, start = columns - 1; x >= 0; x--) {
      start = Math.min(start, from[x]);
      starts[x] =
          Math.max(0, Math.min(start - margin, ends[Math.max(0, x - 1)] - 1)) & -Kernel.BLOCK;
    }
    return new Band(starts, ends);
  }

  /** Rounds a number of columns up to whole blocks. */
  public static int inBlocks(int columns) {
    return (columns + Kernel.BLOCK - 1) & -Kernel.BLOCK;
  }

  public static Band whole(int rows, int columns) {
    return widened(new int[rows], new int[rows], columns, columns);
  }

  /**
   * Returns all pairings, or for similar or long sequences those near a chain of shared words.
   *
   * @param anchors by row: the column that such a chain gives it, or -1
   */
  public static Band along(int[] anchors, int columns) {
    int rows = anchors.length;
    int[] from = new int[rows];
    int[] to = new int[rows];
    int trusted = 0;
    for (int x = 0; x < rows; x++) {
      trusted += isTrusted(anchors, x) ? 1 : 0;
      from[x] = isTrusted(anchors, x) ? anchors[x] : x == 0 ? 0 : from[x - 1];
    }
    for (int x = rows - 1; x >= 0; x--) {
      to[x] = isTrusted(anchors, x) ? anchors[x] + 1 : x == rows - 1 ? columns : to[x + 1];
    }
    boolean similar = trusted >= Math.max(LEAST_ANCHORS, Math.min(rows, columns) / ANCHOR_SPACING);
    Band band = similar ? widened(from, to, columns, ANCHOR_MARGIN) : whole(rows, columns);
    if (band.area() <= MOST_CELLS) {
      return band;
    }
    int[] guide = Anchors.guide(anchors, columns);
    return widened(guide, guide, columns, (int) Math.max(LEAST_MARGIN, MOST_CELLS / 2 / rows));
  }

  /** One shared word may be chance, but seldom two that overlap. */
  private static boolean isTrusted(int[] anchors, int x) {
    return x > 0 && anchors[x - 1] >= 0 && anchors[x] == anchors[x - 1] + 1;
  }

  /**
   * Returns the band around some pairings. A row without any takes the span between its
   * neighbours'.
   */
  public static Band near(SparseMatrix pairings, int columns) {
    int[] from = new int[pairings.rows()];
    int[] to = new int[pairings.rows()];
    int firstRow = 0;
    int lastRow = from.length - 1;
    while (firstRow < lastRow && isEmpty(pairings, firstRow)) {
      firstRow++;
    }
    while (lastRow > firstRow && isEmpty(pairings, lastRow)) {
      lastRow--;
    }
    for (int x = firstRow; x < from.length; x++) {
      int before = x == 0 ? 0 : from[x - 1] + (x > lastRow ? 1 : 0);
      from[x] = isEmpty(pairings, x) ? before : pairings.column(pairings.start(x));
    }
    for (int x = lastRow; x >= 0; x--) {
      int after = x == lastRow ? 0 : to[x + 1] - (x < firstRow ? 1 : 0);
      to[x] = isEmpty(pairings, x) ? after : pairings.column(pairings.start(x + 1) - 1) + 1;
    }
    // Beyond the first and last pairings the band follows their diagonals.
    for (int x = 0; x < from.length; x++) {
      from[x] = x < firstRow ? to[x] - 1 : from[x];
      to[x] = x > lastRow ? from[x] + 1 : to[x];
    }
    return widened(from, to, columns, SECOND_MARGIN);
  }

  private static boolean isEmpty(SparseMatrix pairings, int row) {
    return pairings.start(row) == pairings.start(row + 1);
  }
}
