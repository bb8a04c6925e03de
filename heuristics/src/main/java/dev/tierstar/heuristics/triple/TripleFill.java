package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.pair.Corridor;
import dev.tierstar.heuristics.pair.PairTable;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * Takes a {@link RowKernel} through a band, from the goal back to the start.
 *
 * <p>What passes from row to row is each state's <em>gain</em>: how much dearer it is to finish as
 * a triple than as three pairs. Outside the band the gain is zero, so each row of gains is laid out
 * with zeros wherever its neighbours will read, and the kernel needs no edge cases.
 */
final class TripleFill {
  private final TripleBand band;

  private final RowKernel kernel;
  private final Row row;

  TripleFill(List<Face> faces, TripleBand band, RowKernel kernel) {
    this.band = band;

    this.kernel = kernel;
    this.row = new Row(faces.get(0), faces.get(1), faces.get(2));
  }

  /** Fills a table's planes, and returns the gain at the start. */
  int run(int[] cells, int stride, Workers workers) {
    row.cells = cells;
    row.stride = stride;
    Gains next = new Gains();
    Gains current = new Gains();
    next.layOut(band.rows.rows());
    for (int x = band.rows.rows() - 1; x >= 0; x--) {
      workers.poll();
      current.layOut(x);
      fillPlane(x, current, next);
      Gains filled = current;
      current = next;
      next = filled;
    }
    return band.cell(0, 0, 0) == Corridor.OUTSIDE ? 0 : next.values[next.at(0, Triple.ALL, 0)];
  }

  private void fillPlane(int x, Gains current, Gains next) {
    row.gains = current.values;
    row.nextGains = next.values;
    for (int y = band.rows.to(x) - 1; y >= band.rows.from(x); y--) {
      int number = band.rows.origin(x) + y;
      int z = band.from(number);
      row.length = band.length(number);
      if (row.length > 0) {
        row.moveTo(x, y, z);
        row.cell = band.firstCell(number);
        row.after1 = next.at(y, 1, z);
        row.after2 = current.at(y + 1, 2, z);
        row.after3 = next.at(y + 1, 3, z);
        row.after5 = next.at(y, 5, z + 1);
        row.after6 = current.at(y + 1, 6, z + 1);
        row.after7 = next.at(y + 1, 7, z + 1);
        row.gain = current.at(y, 1, z);
        row.gainStride = current.at(y, 2, z) - row.gain;
        row.gain4 = 0;
        kernel.fill(row);
      }
    }
  }

  /**
   * The gains of one x: for each y, a stretch of z for each of the six moves that leave the row.
   */
  private final class Gains {
    int[] values = new int[0];
    private int firstY;
    private int[] origins = new int[0];
    private int[] widths = new int[0];
    private int low;
    private int high;

    int at(int y, int move, int z) {
      return origins[y - firstY] + Row.slot(move) * widths[y - firstY] + z;
    }

    void layOut(int x) {
      low = Integer.MAX_VALUE;
      high = 0;
      for (int plane = Math.max(0, x - 1); plane <= x && plane < band.rows.rows(); plane++) {
        include(band.rows.from(plane), band.rows.to(plane));
      }
      firstY = low;
      int count = Math.max(0, high - low);
      if (origins.length < count) {
        origins = new int[2 * count];
        widths = new int[2 * count];
      }
      int size = 0;
      for (int i = 0; i < count; i++) {
        low = Integer.MAX_VALUE;
        high = 0;
        includeRow(x, firstY + i);
        includeRow(x, firstY + i - 1);
        includeRow(x - 1, firstY + i);
        includeRow(x - 1, firstY + i - 1);
        widths[i] = high == 0 ? 0 : high - low + PairTable.PADDING;
        origins[i] = size - low;
        size += Row.GAINS * widths[i];
      }
      if (values.length < size) {
        values = new int[size + size / 2];
      } else {
        Arrays.fill(values, 0, size, 0);
      }
    }

    private void includeRow(int x, int y) {
      int number = x >= 0 && x < band.rows.rows() ? band.rows.cell(x, y) : Corridor.OUTSIDE;
      if (number != Corridor.OUTSIDE) {
        include(band.from(number), band.from(number) + band.length(number));
      }
    }

    /** Widens the hull to an interval and one place beyond, which is as far as a move reaches. */
    private void include(int from, int to) {
      if (from < to) {
        low = Math.min(low, from);
        high = Math.max(high, to + 1);
      }
    }
  }
}
