package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.pair.Corridor;
import dev.tierstar.heuristics.pair.PairTable;
import dev.tierstar.model.lattice.Workers;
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
  public static final int PLANES = 5;
  public static final int CELL_BYTES = PLANES * Integer.BYTES;
  public static final int MAX_EXTRA = 0xffff;

  private final int stride;
  private final int optimum;

  /** Fills the table into an array of at least {@link #ints}. */
  public AffineTable(
      Triple triple,
      List<Face> faces,
      TripleBand band,
      int[] cells,
      RowKernel kernel,
      Workers workers) {
    super(triple, faces, band, cells);
    this.stride = (int) band.cells() + PairTable.PADDING;
    this.optimum =
        pairs.optimum() + new TripleFill(faces, band, kernel).run(cells, stride, workers);
  }

  @Override
  public int lookup(int x, int y, int z, int[] extra) {
    int cell = band.cell(x, y, z);
    return cell == Corridor.OUTSIDE
        ? pairs.lookup(x, y, z, extra)
        : unpack(cells, cell, stride, extra);
  }

  @Override
  public int optimum() {
    return optimum;
  }

  public static int unpack(int[] cells, int cell, int stride, int[] extra) {
    for (int plane = 1; plane < PLANES; plane++) {
      int packed = cells[cell + plane * stride];
      extra[2 * plane - 2] = packed & MAX_EXTRA;
      extra[2 * plane - 1] = packed >>> 16;
    }
    return cells[cell];
  }
}
