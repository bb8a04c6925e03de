package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.fill.Row;
import dev.tierstar.model.lattice.Band;
import java.util.List;

/**
 * A triple's table where gaps have opening costs.
 *
 * <p>A cell is five ints, in five planes: its least cost, then the eight moves' extra costs in 16
 * bits each. An extra cost that does not fit is lowered, which keeps the bound admissible. It stays
 * consistent as long as two openings fit: a lowered move is then still never the cheapest way on.
 */
public final class AffineTable extends TripleTable {
  private static final long serialVersionUID = 1;

  public static final int CELL_BYTES = Row.PLANES * Integer.BYTES;

  public AffineTable(Triple triple, List<Face> faces, TripleBand band, Filling filling) {
    super(triple, faces, band, Row.PLANES, filling);
  }

  @Override
  int lookup(int x, int y, int z, int[] extra) {
    int row = band.rowOf(x, y, z);
    return row == Band.OUTSIDE
        ? pairs.lookup(x, y, z, extra)
        : unpack(cells.tile(x, y), band.firstCell(row) + z - band.from(row), extra);
  }

  /** As {@link Term#lookup}, for a cell of some planes. */
  public static int unpack(int[] planes, int cell, int[] extra) {
    int stride = planes.length / Row.PLANES;
    for (int plane = 1; plane < Row.PLANES; plane++) {
      int packed = planes[cell + plane * stride];
      extra[2 * plane - 2] = packed & Row.MAX_MOVE_EXTRA;
      extra[2 * plane - 1] = packed >>> 16;
    }
    return planes[cell];
  }
}
