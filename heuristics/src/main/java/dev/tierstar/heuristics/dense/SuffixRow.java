package dev.tierstar.heuristics.dense;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairTable;

/**
 * The cells of a triple with one x and y, as offsets into flat arrays for a kernel.
 *
 * <p>Faces xy, xz and yz are a, b and c, and digits are moves. So {@code b1} is what face xz
 * charges for its move 1, {@code bx} the opening that this move pays, and {@code q5} the triple's
 * cost of finishing by move 5.
 */
final class SuffixRow {
  /**
   * The cost of finishing from where no path does. Any sum that starts from it stays above half.
   */
  static final int NOWHERE = 1 << 30;

  /** The cells of {@link #NOWHERE} on either side of a row, which a vector may also overrun. */
  static final int PAD = PairTable.PADDING;

  // A cell packs how much dearer each state is than its cheapest, in so many bits.
  static final int EXTRA_BITS = 4;
  static final int MAX_EXTRA = (1 << EXTRA_BITS) - 1;

  // The stretches of scratch: 1 to 7 hold q1 to q7, and these two are the scan's.
  static final int STATE4 = 0;
  static final int REST = 8;
  private static final int STRETCHES = 9;

  final FaceCosts xy = new FaceCosts();
  final FaceCosts xz = new FaceCosts();
  final FaceCosts yz = new FaceCosts();
  int length;

  /** The row's first cell in faces xz and yz. */
  int xzCell;

  int yzCell;

  int a0;
  int a1;
  int a2;
  int a3;
  int ax;
  int ay;

  /** The costs of finishing from the states of this x, and of the next. */
  int[] states = new int[0];

  int[] nextStates = new int[0];

  /** Where the states that each move leads to start: in {@link #nextStates} for odd moves. */
  int after1;

  int after2;
  int after3;
  int after5;
  int after6;
  int after7;

  /** Where the row's own states go; see {@link #stateAt}. */
  int at;

  /** By cell: the cost of finishing from its cheapest state, and the packed extras of all seven. */
  int[] least = new int[0];

  int[] extras = new int[0];

  /** The low bits that an extra loses, which only lowers it. */
  int shift;

  int[] scratch = new int[0];

  /** The length of each stretch of scratch. */
  int width;

  /** Returns a state's place among the six that other rows read: all but the one along z. */
  static int slot(int move) {
    return move < 4 ? move - 1 : move - 2;
  }

  int stateAt(int move) {
    return at + slot(move) * (length + PAD);
  }

  /** Makes this the row of some cells from (x, y, z). */
  void moveTo(int x, int y, int z, int cells) {
    int cell = xy.corridor().origin(x) + y;
    xzCell = xz.corridor().origin(x) + z;
    yzCell = yz.corridor().origin(y) + z;
    a0 = xy.planes[EventCosts.NEITHER][cell];
    a1 = xy.planes[EventCosts.FIRST][cell];
    a2 = xy.planes[EventCosts.SECOND][cell];
    a3 = xy.planes[EventCosts.BOTH][cell];
    ax = xy.planes[EventCosts.OPEN_FIRST][cell];
    ay = xy.planes[EventCosts.OPEN_SECOND][cell];
    length = cells;
    width = cells + PAD;
    if (least.length < width) {
      least = new int[2 * width];
      extras = new int[2 * width];
      scratch = new int[2 * width * STRETCHES];
    }
  }

  /**
   * Adds move 4, the one that stays in the row, to the state that it leads to. Takes the move's own
   * costs in stretch 4, and the state's cost by any other move in {@link #STATE4}. Returns the
   * least cost of a path through that state, with faces xz and yz reaching it on their own.
   */
  int scan() {
    int[] s = scratch;
    int[] b = xz.reach;
    int[] c = yz.reach;
    int moves = 4 * width;
    int rest = NOWHERE;
    int best = Integer.MAX_VALUE;
    s[length] = rest;
    for (int i = length - 1; i >= 0; i--) {
      rest = Math.min(s[i], s[moves + i] + rest);
      s[i] = rest;
      best = Math.min(best, rest + b[xzCell + i] + c[yzCell + i]);
    }
    return best;
  }
}
