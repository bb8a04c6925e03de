package dev.tierstar.heuristics;

import java.util.List;

/**
 * A triple's table where gaps have opening costs.
 *
 * <p>A cell is five ints, in five planes: its least cost, then the eight moves' extra costs in 16
 * bits each. An extra cost that does not fit is lowered, which keeps the bound admissible. It stays
 * consistent as long as two openings fit: a lowered move is then still never the cheapest way on.
 */
final class AffineTable extends TripleTable {
  private static final long serialVersionUID = 1;
  static final int PLANES = 5;
  static final int CELL_BYTES = PLANES * Integer.BYTES;
  static final int MAX_EXTRA = 0xffff;
  static final int MAX_OPENING = MAX_EXTRA / 2;

  private final int stride;
  private final int optimum;

  /** Fills the table into an array of at least {@link #ints}. */
  AffineTable(
      Triple triple,
      List<Face> faces,
      TripleBand band,
      int[] cells,
      RowKernel kernel,
      Workers workers) {
    super(triple, faces, band, cells);
    this.stride = (int) band.cells() + RowKernel.PADDING;
    this.optimum =
        pairs.optimum() + new TripleFill(faces, band, kernel).run(cells, stride, workers);
  }

  @Override
  int lookup(int x, int y, int z, int[] extra) {
    int cell = band.cell(x, y, z);
    return cell == Corridor.OUTSIDE
        ? pairs.lookup(x, y, z, extra)
        : unpack(cells, cell, stride, extra);
  }

  @Override
  public int optimum() {
    return optimum;
  }

  static int unpack(int[] cells, int cell, int stride, int[] extra) {
    for (int plane = 1; plane < PLANES; plane++) {
      int packed = cells[cell + plane * stride];
      extra[2 * plane - 2] = packed & MAX_EXTRA;
      extra[2 * plane - 1] = packed >>> 16;
    }
    return cells[cell];
  }
}
