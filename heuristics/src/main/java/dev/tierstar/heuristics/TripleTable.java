package dev.tierstar.heuristics;

import java.util.List;

/**
 * One triple's least cost of finishing from each cell of a band, by each first move.
 *
 * <p>Cells outside the band take the sum of the three pairs' tables, here and during the fill. That
 * is the exact table of a relaxed problem, in which a path that leaves the band goes on as three
 * independent pairs, so it is admissible and consistent for any band.
 *
 * <p>A cell is five ints, in five planes: its least cost, then the eight moves' extra costs in 16
 * bits each. An extra cost that does not fit is lowered, which no optimum notices as long as two
 * openings do fit.
 */
final class TripleTable implements Term {
  static final int PLANES = 5;
  static final int CELL_BYTES = PLANES * Integer.BYTES;
  static final long MAX_CELLS = Integer.MAX_VALUE / PLANES - 2 * RowKernel.PADDING;
  static final int MAX_EXTRA = 0xffff;
  static final int MAX_OPENING = MAX_EXTRA / 2;

  final TripleBand band;
  final int[] cells;
  private final int stride;
  private final int[] sequences;
  private final PairSum outside;
  private final int optimum;

  /** Fills the table, into {@code spare} if that is large enough. */
  TripleTable(
      Triple triple,
      List<Face> faces,
      TripleBand band,
      int[] spare,
      RowKernel kernel,
      Workers workers) {
    this.band = band;
    this.sequences = triple.sequences();
    this.stride = stride(band);
    this.cells = spare.length >= PLANES * stride ? spare : new int[PLANES * stride];
    this.outside = new PairSum(faces);
    this.optimum =
        outside.optimum() + new TripleFill(faces, band, kernel).run(cells, stride, workers);
  }

  static int stride(TripleBand band) {
    return (int) band.cells() + RowKernel.PADDING;
  }

  @Override
  public int[] sequences() {
    return sequences;
  }

  @Override
  public int lookup(int[] point, int[] extra) {
    return lookup(point[sequences[0]], point[sequences[1]], point[sequences[2]], extra);
  }

  int lookup(int x, int y, int z, int[] extra) {
    int cell = band.cell(x, y, z);
    return cell == Corridor.OUTSIDE
        ? outside.lookup(x, y, z, extra)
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
