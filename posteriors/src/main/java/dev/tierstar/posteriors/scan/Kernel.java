package dev.tierstar.posteriors.scan;

import dev.tierstar.machine.Twins;

/**
 * The inner loops of the pair model and its network, over the columns of one row.
 *
 * <p>Every kernel does the same operations on each column, in the same order, and none is fused. So
 * all give the same bits. Lanes are neighbouring columns of one pair, which suits a band, a family
 * of two and sequences of any lengths alike.
 */
public interface Kernel {
  /** Their work is counted in cells. */
  Twins<Kernel> TWINS = new Twins<>(Kernel.class, new ScalarKernel(), 256, 60_000_000);

  /** A scan takes so many columns at a time, and its rows start and end at multiples of this. */
  int BLOCK = 4;

  /** The most floats that a kernel takes at a time. Rows of floats have so many to spare. */
  int PADDING = 16;

  /** The rows that {@link #addProducts} takes at a time. */
  int GROUP = 4;

  /** The odds of a score s are (1 + s / 256)^256: near exp(s), and much faster. */
  double STEP = 1.0 / 256;

  /** No score counts for more, either way, so that no odds overflow or vanish. */
  double MOST_SCORE = 30;

  /**
   * Adds to some sums the products of a {@link #GROUP} of rows, from the one numbered {@code
   * first}, with their weights. It may change the padding after the last of those sums.
   */
  void addProducts(float[] sums, float[] weights, float[][] rows, int first, int from, int to);

  /** Writes the odds of some blocks of scores, each raised by an offset, at origin + column. */
  void exponentiate(float[] scores, float offset, int from, int to, double[] odds, int origin);

  /**
   * Takes a scan through the row in hand, and returns the sum of its pairings. The arrays are as in
   * {@link Scan#advance}.
   */
  double advance(Scan scan, double[] odds, double[] reaching, int origin);

  /**
   * Lists the blocks of a scan's last row in which a pairing's value, times that at origin +
   * column, is at least some number. Returns how many there are.
   */
  int findLikely(Scan scan, double[] reaching, int origin, double least, int[] blocks);
}
