package dev.tierstar.heuristics.triple;

/** One row of a triple, the cells with one x and y, as offsets into flat arrays for a kernel. */
public final class Row {
  /** The number of moves whose gains other rows read: all but the one along z. */
  public static final int GAINS = 6;

  final Face xy;
  final Face xz;
  final Face yz;
  public int length;

  /** The row's first cell in faces xz and yz. */
  int xzCell;

  int yzCell;

  // Face xy's part of the recurrence, which is the same all along the row, by ScalarKernel's names.
  int a0;
  int a1;
  int a2;
  int a3;
  int ax;
  int ay;
  int aRest;
  int aRest1;
  int aRest2;

  /** The gains of this x, and of the next. */
  public int[] gains = new int[0];

  public int[] nextGains = new int[0];

  /** Where the gain that each move leads to starts: in {@link #nextGains} for odd moves. */
  public int after1;

  public int after2;
  public int after3;
  public int after5;
  public int after6;
  public int after7;

  /** The gain after move 4: just beyond the row as the kernel starts, at its first cell after. */
  public int gain4;

  /** Where this row's own gains go: each move's at {@code gain + slot(move) * gainStride}. */
  public int gain;

  public int gainStride;

  /** The table's planes, their length, and the row's first cell in them. */
  public int[] cells = new int[0];

  public int stride;
  public int cell;

  /** Room for a kernel's own use. */
  int[] scratch = new int[0];

  public Row(Face xy, Face xz, Face yz) {
    this.xy = xy;
    this.xz = xz;
    this.yz = yz;
  }

  public static int slot(int move) {
    return move < 4 ? move - 1 : move - 2;
  }

  /** Makes this the row that starts at a cell. */
  public void moveTo(int x, int y, int z) {
    int cellOfXy = xy.corridor().origin(x) + y;
    xzCell = xz.corridor().origin(x) + z;
    yzCell = yz.corridor().origin(y) + z;
    a0 = xy.table().neither[cellOfXy];
    a1 = xy.table().first[cellOfXy];
    a2 = xy.table().second[cellOfXy];
    a3 = xy.table().both[cellOfXy];
    ax = xy.openFirst()[cellOfXy];
    ay = xy.openSecond()[cellOfXy];
    aRest = Math.min(a3, Math.min(a1 + ax, a2 + ay));
    aRest1 = Math.min(aRest, a1);
    aRest2 = Math.min(aRest, a2);
  }
}
