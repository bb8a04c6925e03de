package dev.tierstar.heuristics.triple;

import static java.lang.Math.min;

import dev.tierstar.model.lattice.Band;
import java.util.List;

/**
 * A triple's table where gaps cost nothing to open. The way into a cell then makes no difference,
 * so a cell is one int: its gain over the three pairs. That is a fifth of the memory.
 */
public final class LinearTable extends TripleTable {
  private static final long serialVersionUID = 1;

  public LinearTable(Triple triple, List<Face> faces, TripleBand band, Filling filling) {
    super(triple, faces, band, 1, filling);
  }

  @Override
  int lookup(int x, int y, int z, int[] extra) {
    int base = pairs.lookup(x, y, z, extra);
    if (base == EXCLUDED || band.rowOf(x, y, z) == Band.OUTSIDE) {
      return base;
    }
    int least = Integer.MAX_VALUE;
    for (int move = 0; move < 4; move++) {
      addGains(x + (move & 1), y + (move >> 1), z, move, extra);
      least = min(least, min(extra[move], extra[move + 4]));
    }
    for (int move = 0; move <= Triple.ALL; move++) {
      extra[move] = min(FAR, extra[move] - least);
    }
    return base + least;
  }

  /** Adds the gain where a move of x and y leads, without a step along z and with one. */
  private void addGains(int x, int y, int z, int move, int[] extra) {
    int row = x < band.rows.rows() ? band.rows.cell(x, y) : Band.OUTSIDE;
    if (row != Band.OUTSIDE) {
      int[] tile = cells.tile(x, y);
      int along = z - band.from(row);
      int cell = band.firstCell(row) + along;
      extra[move] += along >= 0 && along < band.length(row) ? tile[cell] : 0;
      extra[move + 4] += along >= -1 && along + 1 < band.length(row) ? tile[cell + 1] : 0;
    }
  }
}
