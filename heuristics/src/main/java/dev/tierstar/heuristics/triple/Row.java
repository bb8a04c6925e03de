package dev.tierstar.heuristics.triple;

/** One row of a triple, the cells with one x and y, as offsets into flat arrays for a kernel. */
public final class Row {
  /** The number of moves whose gains other rows read: all but the one along z. */
  public static final int GAINS = 6;

  final Face xy;
  final Face xz;
  final Face yz;
  public int length;

  /** The row's first cell in each face. */
  public int xyCell;

  public int xzCell;
  public int yzCell;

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
}
