package dev.tierstar.heuristics.triple;

import static java.lang.Math.min;

import dev.tierstar.heuristics.pair.PairTable;

/**
 * The three-way recurrence, a cell at a time.
 *
 * <p>Faces xy, xz and yz are a, b and c, and digits are moves. So {@code b1} is face xz's cost by
 * its move 1, {@code bx} the opening that this move pays, {@code bRest1} its cost once that gap is
 * open, and {@code q5} the triple's cost by move 5. Every move but 7 pays two openings, and the
 * moves that spare it one are its neighbours on the ring 1, 3, 2, 6, 4, 5.
 */
final class ScalarKernel implements RowKernel {
  @Override
  public void fill(Row row) {

    PairTable b = row.xz.table();
    PairTable c = row.yz.table();

    int[] gains = row.gains;
    int[] nextGains = row.nextGains;
    int[] cells = row.cells;
    int gain4 = row.gain4;
    for (int i = row.length - 1; i >= 0; i--) {
      int b0 = b.neither[row.xzCell + i];
      int b1 = b.first[row.xzCell + i];
      int b2 = b.second[row.xzCell + i];
      int b3 = b.both[row.xzCell + i];
      int bx = row.xz.openFirst()[row.xzCell + i];
      int bz = row.xz.openSecond()[row.xzCell + i];
      int c0 = c.neither[row.yzCell + i];
      int c1 = c.first[row.yzCell + i];
      int c2 = c.second[row.yzCell + i];
      int c3 = c.both[row.yzCell + i];
      int cy = row.yz.openFirst()[row.yzCell + i];
      int cz = row.yz.openSecond()[row.yzCell + i];

      int q1 = row.a1 + b1 + c0 + nextGains[row.after1 + i];
      int q2 = row.a2 + b0 + c1 + gains[row.after2 + i];
      int q3 = row.a3 + b1 + c1 + nextGains[row.after3 + i];
      int q4 = row.a0 + b2 + c2 + gain4;
      int q5 = row.a1 + b3 + c2 + nextGains[row.after5 + i];
      int q6 = row.a2 + b2 + c3 + gains[row.after6 + i];
      int q7 = row.a3 + b3 + c3 + nextGains[row.after7 + i];
      int rest =
          min(
              min(q7, min(q1 + row.ax + bx, q2 + row.ay + cy)),
              min(min(q3 + bx + cy, q4 + bz + cz), min(q5 + row.ax + cz, q6 + row.ay + bz)));

      int bRest = min(b3, min(b1 + bx, b2 + bz));
      int cRest = min(c3, min(c1 + cy, c2 + cz));
      int bRest1 = min(bRest, b1);
      int bRest2 = min(bRest, b2);
      int cRest1 = min(cRest, c1);
      int cRest2 = min(cRest, c2);
      int gain7 = rest - row.aRest - bRest - cRest;
      int at = row.gain + i;
      int step = row.gainStride;
      gains[at] = min(min(rest, q1), min(q3 + cy, q5 + cz)) - row.aRest1 - bRest1 - cRest;
      gains[at + step] = min(min(rest, q2), min(q3 + bx, q6 + bz)) - row.aRest2 - bRest - cRest1;
      gains[at + 2 * step] =
          min(min(rest, q3), min(q1 + row.ax, q2 + row.ay)) - row.aRest - bRest1 - cRest1;
      gains[at + 3 * step] =
          min(min(rest, q5), min(q1 + bx, q4 + bz)) - row.aRest1 - bRest - cRest2;
      gains[at + 4 * step] =
          min(min(rest, q6), min(q2 + cy, q4 + cz)) - row.aRest2 - bRest2 - cRest;
      gains[at + 5 * step] = gain7;
      gain4 = min(min(rest, q4), min(q5 + row.ax, q6 + row.ay)) - row.aRest - bRest2 - cRest2;

      int base = min(min(q1, min(q2, q3)), min(min(q4, q5), min(q6, q7)));
      int cell = row.cell + i;
      cells[cell] = base;
      cells[cell + row.stride] = pack(row.a0 + b0 + c0 + gain7 - base, q1 - base);
      cells[cell + 2 * row.stride] = pack(q2 - base, q3 - base);
      cells[cell + 3 * row.stride] = pack(q4 - base, q5 - base);
      cells[cell + 4 * row.stride] = pack(q6 - base, q7 - base);
    }
    row.gain4 = gain4;
  }

  private static int pack(int low, int high) {
    return min(low, AffineTable.MAX_EXTRA) | min(high, AffineTable.MAX_EXTRA) << 16;
  }
}
