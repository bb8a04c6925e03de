package dev.tierstar.heuristics.fill;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairTable;
import java.util.List;

/**
 * The cells of a triple with one x and y, as offsets into flat arrays for a {@link Kernel}.
 *
 * <p>Faces xy, xz and yz are a, b and c, and digits are moves. So {@code b1} is what face xz
 * charges for its move 1, {@code bx} the opening that this move pays, and {@code q5} the triple's
 * cost of finishing by move 5.
 */
public final class Row {
  /**
   * The cost of finishing from where no path does. Any sum that starts from it stays above half.
   */
  public static final int NOWHERE = 1 << 30;

  /** The cells on either side of a row that stand for all beyond it. A vector may overrun them. */
  public static final int PAD = PairTable.PADDING;

  /**
   * The states that other rows read, where gaps cost something to open: all but the one along z.
   */
  public static final int STATES = 6;

  /** The bits that each state has in {@link #extras}. */
  public static final int STATE_BITS = 4;

  public static final int MAX_STATE_EXTRA = (1 << STATE_BITS) - 1;

  /**
   * The planes of {@link #cells}: the least cost, then the eight moves' extra costs in 16 bits
   * each.
   */
  public static final int PLANES = 5;

  public static final int MAX_MOVE_EXTRA = 0xffff;

  // The stretches of scratch: 0 is the state after move 4, 1 to 7 hold q1 to q7, and these follow.
  static final int REST = 8;
  static final int B_REST = 9;
  static final int C_REST = 10;
  static final int PAIRS4 = 11;
  private static final int STRETCHES = 12;

  FacePlanes xy = FacePlanes.EMPTY;
  FacePlanes xz = FacePlanes.EMPTY;
  FacePlanes yz = FacePlanes.EMPTY;
  boolean affine;

  public int length;

  /** The row's first cell in faces xz and yz. */
  public int xzCell;

  public int yzCell;

  int a0;
  int a1;
  int a2;
  int a3;
  int ax;
  int ay;

  /** The states of this x, and of the next. */
  public int[] states = new int[0];

  public int[] nextStates = new int[0];

  /** Where the states that each move leads to start: in {@link #nextStates} for odd moves. */
  public int after1;

  public int after2;
  public int after3;
  public int after5;
  public int after6;
  public int after7;

  /** Where the row's own states go; see {@link #stateAt}. */
  public int at;

  /** By cell: its cheapest state. */
  public int[] least = new int[0];

  // For a row of costs.
  /** By cell of faces xz and yz: the least cost of reaching it, for that pair alone. */
  public int[] xzReach = new int[0];

  public int[] yzReach = new int[0];

  /** By cell: how much dearer each state is than the cheapest. */
  public int[] extras = new int[0];

  /** The low bits that such an extra loses, which only lowers it. */
  public int shift;

  // For a row of gains.
  /**
   * The gain after move 4: just beyond the row as the kernel starts, and at its first cell after.
   */
  public int gain4;

  /** A table's planes, their length, and the row's first cell in them. */
  public int[] cells = new int[0];

  public int stride;
  public int cell;

  int[] scratch = new int[0];

  /** The length of each stretch of scratch, and of each state with its pad. */
  int width;

  /** Takes faces xy, xz and yz. Unless they are affine, a cell has only one state. */
  public void load(List<FacePlanes> faces, boolean withOpenings) {
    xy = faces.get(0);
    xz = faces.get(1);
    yz = faces.get(2);
    affine = withOpenings;
  }

  /** Returns a state's place among the {@link #STATES}. */
  public static int slot(int move) {
    return move < 4 ? move - 1 : move - 2;
  }

  public int stateAt(int move) {
    return at + slot(move) * width;
  }

  /** Makes this the row of some cells from (x, y, z). */
  public void moveTo(int x, int y, int z, int count) {
    int[][] a = xy.planes();
    int xyCell = xy.band().origin(x) + y;
    xzCell = xz.band().origin(x) + z;
    yzCell = yz.band().origin(y) + z;
    a0 = a[EventCosts.NEITHER][xyCell];
    a1 = a[EventCosts.FIRST][xyCell];
    a2 = a[EventCosts.SECOND][xyCell];
    a3 = a[EventCosts.BOTH][xyCell];
    ax = a[EventCosts.OPEN_FIRST][xyCell];
    ay = a[EventCosts.OPEN_SECOND][xyCell];
    length = count;
    width = count + PAD;
    if (least.length < width) {
      least = new int[2 * width];
      extras = new int[2 * width];
      scratch = new int[2 * width * STRETCHES];
    }
  }

  int statesOfCell() {
    return affine ? STATES : 1;
  }

  /** In a row of gains, returns what face xy needs to finish with no gap open. */
  int aRest() {
    return Math.min(a3, Math.min(a1 + ax, a2 + ay));
  }

  /**
   * Completes q4, and the state that move 4 leads to. Returns the least cost of a path through that
   * state, with faces xz and yz reaching it on their own.
   */
  int scan() {
    int[] s = scratch;
    int[] b = xzReach;
    int[] c = yzReach;
    int moves = 4 * width;
    int rest = NOWHERE;
    int best = Integer.MAX_VALUE;
    for (int i = length - 1; i >= 0; i--) {
      int q4 = s[moves + i] + rest;
      rest = Math.min(s[i], q4);
      s[moves + i] = q4;
      s[i] = rest;
      best = Math.min(best, rest + b[xzCell + i] + c[yzCell + i]);
    }
    return best;
  }

  /** As {@link #scan}, in a row of gains. */
  void scanGains() {
    int[] s = scratch;
    int moves = 4 * width;
    int pairs = PAIRS4 * width;
    int gain = gain4;
    for (int i = length - 1; i >= 0; i--) {
      int own = s[moves + i];
      s[moves + i] = own + gain;
      gain = Math.min(s[i] - s[pairs + i], own - s[pairs + i] + gain);
      s[i] = gain;
    }
    gain4 = gain;
  }
}
