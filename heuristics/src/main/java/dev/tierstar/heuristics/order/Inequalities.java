package dev.tierstar.heuristics.order;

/**
 * The layout of a triple's inequalities, which are records in an array of ints.
 *
 * <p>A residue of a pair's first sequence has a <em>slot</em>: 2y if it shares a column with
 * residue y of the second, and 2y + 1 if it lies between residues y and y + 1. Residues count from
 * 1. So a slot of at most 2y - 1 says "before y", and one of at most 2y says "no later than y".
 *
 * <p>An inequality is about residues x, y and z of three sequences, in their order. Let p, q and r
 * be 1 if x precedes y, y precedes z, and x precedes z, each in the sense of its slot. Every
 * alignment meets both the <em>chain</em> p + q - r &le; 1 and the <em>converse</em> r - p - q &le;
 * 0.
 */
final class Inequalities {
  /** Twice x, plus 1 for a chain. */
  static final int ROW = 0;

  /** The slots of p and q, in 16 bits each. */
  static final int SLOTS = 1;

  /** Never negative. */
  static final int MULTIPLIER = 2;

  /** The fields so far are all that a bound rests on. The others serve the ascent. */
  static final int SAVED = 3;

  static final int VELOCITY = 3;

  /** Its sign is that of the last violation. */
  static final int GAIN = 4;

  /** The multiplier at the last temperature, or 0. */
  static final int FORMER = 5;

  static final int SIZE = 6;

  /** The longest sequence whose slots fit. */
  static final int LONGEST = 32_000;

  static final int[] NONE = {};

  private Inequalities() {}

  static int row(int x, boolean chain) {
    return 2 * x + (chain ? 1 : 0);
  }

  static int slots(int ofP, int ofQ) {
    return ofP << 16 | ofQ;
  }

  static int x(int[] records, int at) {
    return records[at + ROW] >> 1;
  }

  static int y(int[] records, int at) {
    return residue(slotOfP(records, at));
  }

  static boolean isChain(int[] records, int at) {
    return (records[at + ROW] & 1) == 1;
  }

  static int slotOfP(int[] records, int at) {
    return records[at + SLOTS] >>> 16;
  }

  static int slotOfQ(int[] records, int at) {
    return records[at + SLOTS] & 0xffff;
  }

  static int slotOfR(int[] records, int at) {
    return slotOfR(isChain(records, at), slotOfP(records, at), slotOfQ(records, at));
  }

  /**
   * In a chain, x is strictly before z if either step is strict. The converse is the same with
   * "after", which is strict where its opposite is not.
   */
  static int slotOfR(boolean chain, int ofP, int ofQ) {
    return chain ? ofQ - (ofP & ~ofQ & 1) : ofQ + (~ofP & ofQ & 1);
  }

  /** Returns the residue that a slot compares with. */
  static int residue(int slot) {
    return (slot + 1) >> 1;
  }

  /** Returns what p and q are each charged. The charge for r is its negative. */
  static int charge(int[] records, int at) {
    return isChain(records, at) ? records[at + MULTIPLIER] : -records[at + MULTIPLIER];
  }

  /** Returns the part of the charges that no path changes. */
  static long constant(int[] records) {
    long sum = 0;
    for (int at = 0; at < records.length; at += SIZE) {
      sum -= isChain(records, at) ? records[at + MULTIPLIER] : 0;
    }
    return sum;
  }
}
