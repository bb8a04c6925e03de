package dev.tierstar.heuristics;

/** One row of a triple, the cells with one x and y, as offsets into flat arrays for a kernel. */
final class Row {
  /** The number of moves whose gains other rows read: all but the one along z. */
  static final int GAINS = 6;

  final Face xy;
  final Face xz;
  final Face yz;
  int length;

  /** The row's first cell in each face. */
  int xyCell;

  int xzCell;
  int yzCell;

  /** The gains of this x, and of the next. */
  int[] gains = new int[0];

  int[] nextGains = new int[0];

  /** Where the gain that each move leads to starts: in {@link #nextGains} for odd moves. */
  int after1;

  int after2;
  int after3;
  int after5;
  int after6;
  int after7;

  /** The gain after move 4: just beyond the row as the kernel starts, at its first cell after. */
  int gain4;

  /** Where this row's own gains go: each move's at {@code gain + slot(move) * gainStride}. */
  int gain;

  int gainStride;

  /** The table's planes, their length, and the row's first cell in them. */
  int[] cells = new int[0];

  int stride;
  int cell;

  /** Room for a kernel's own use. */
  int[] scratch = new int[0];

  Row(Face xy, Face xz, Face yz) {
    this.xy = xy;
    this.xz = xz;
    this.yz = yz;
  }

  static int slot(int move) {
    return move < 4 ? move - 1 : move - 2;
  }
}
