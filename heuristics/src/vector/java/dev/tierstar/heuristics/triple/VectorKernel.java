package dev.tierstar.heuristics.triple;

import static dev.tierstar.heuristics.triple.Lanes.LANES;
import static dev.tierstar.heuristics.triple.Lanes.all;
import static dev.tierstar.heuristics.triple.Lanes.load;

import dev.tierstar.heuristics.pair.PairTable;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * {@link ScalarKernel}'s recurrence, with the same names, on as many cells at once as the processor
 * takes.
 *
 * <p>Only move 4 depends on the same row, so it gets a short scalar scan between vector passes. The
 * passes are separate methods because the JIT gives up inlining, and boxes every vector, in one
 * that is much larger than these.
 */
final class VectorKernel implements RowKernel {
  // The stretches of scratch: 0 to 7 hold q0 to q7, and these follow.
  private static final int B_REST = 8;
  private static final int C_REST = 9;
  private static final int REST = 10;
  private static final int OTHER4 = 11;
  private static final int PAIRS4 = 12;
  private static final int STRETCHES = 13;

  @Override
  public void fill(Row row) {
    int width = (row.length + LANES - 1) / LANES * LANES;
    if (row.scratch.length < STRETCHES * width) {
      row.scratch = new int[2 * STRETCHES * width];
    }
    moves(row, width);
    rests(row, width);
    row.gain4 = scan(row.scratch, width, row.length, row.gain4);
    gainsOfSingles(row, width);
    gainsOfDoubles(row, width);
    pack(row, width);
    for (int slot = 0; slot < Row.GAINS; slot++) {
      all(0).intoArray(row.gains, row.gain + slot * row.gainStride + row.length);
    }
  }

  /** The cost by each move; q0 and q4 still lack their gains. */
  private static void moves(Row row, int width) {

    PairTable b = row.xz.table();
    PairTable c = row.yz.table();

    int[] s = row.scratch;
    for (int i = 0; i < width; i += LANES) {
      IntVector b0 = load(b.neither, row.xzCell + i);
      IntVector b1 = load(b.first, row.xzCell + i);
      IntVector b2 = load(b.second, row.xzCell + i);
      IntVector b3 = load(b.both, row.xzCell + i);
      IntVector c0 = load(c.neither, row.yzCell + i);
      IntVector c1 = load(c.first, row.yzCell + i);
      IntVector c2 = load(c.second, row.yzCell + i);
      IntVector c3 = load(c.both, row.yzCell + i);
      b0.add(c0).add(all(row.a0)).intoArray(s, i);
      b1.add(c0).add(all(row.a1)).add(load(row.nextGains, row.after1 + i)).intoArray(s, width + i);
      b0.add(c1).add(all(row.a2)).add(load(row.gains, row.after2 + i)).intoArray(s, 2 * width + i);
      b1.add(c1)
          .add(all(row.a3))
          .add(load(row.nextGains, row.after3 + i))
          .intoArray(s, 3 * width + i);
      b2.add(c2).add(all(row.a0)).intoArray(s, 4 * width + i);
      b3.add(c2)
          .add(all(row.a1))
          .add(load(row.nextGains, row.after5 + i))
          .intoArray(s, 5 * width + i);
      b2.add(c3).add(all(row.a2)).add(load(row.gains, row.after6 + i)).intoArray(s, 6 * width + i);
      b3.add(c3)
          .add(all(row.a3))
          .add(load(row.nextGains, row.after7 + i))
          .intoArray(s, 7 * width + i);
    }
  }

  /** The cost of finishing without move 4, and what the scan needs to add that move. */
  private static void rests(Row row, int width) {
    PairTable b = row.xz.table();
    PairTable c = row.yz.table();
    int[] s = row.scratch;
    for (int i = 0; i < width; i += LANES) {
      IntVector ax = all(row.ax);
      IntVector ay = all(row.ay);
      IntVector bx = load(row.xz.openFirst(), row.xzCell + i);
      IntVector bz = load(row.xz.openSecond(), row.xzCell + i);
      IntVector cy = load(row.yz.openFirst(), row.yzCell + i);
      IntVector cz = load(row.yz.openSecond(), row.yzCell + i);
      IntVector b2 = load(b.second, row.xzCell + i);
      IntVector c2 = load(c.second, row.yzCell + i);
      IntVector bRest =
          load(b.both, row.xzCell + i).min(load(b.first, row.xzCell + i).add(bx)).min(b2.add(bz));
      IntVector cRest =
          load(c.both, row.yzCell + i).min(load(c.first, row.yzCell + i).add(cy)).min(c2.add(cz));
      IntVector by5 = load(s, 5 * width + i).add(ax);
      IntVector by6 = load(s, 6 * width + i).add(ay);
      IntVector rest =
          load(s, 7 * width + i)
              .min(load(s, width + i).add(ax).add(bx))
              .min(load(s, 2 * width + i).add(ay).add(cy))
              .min(load(s, 3 * width + i).add(bx).add(cy))
              .min(by5.add(cz))
              .min(by6.add(bz));
      bRest.intoArray(s, B_REST * width + i);
      cRest.intoArray(s, C_REST * width + i);
      rest.intoArray(s, REST * width + i);
      rest.min(by5).min(by6).intoArray(s, OTHER4 * width + i);
      bRest.min(b2).add(cRest.min(c2)).add(all(row.aRest)).intoArray(s, PAIRS4 * width + i);
    }
  }

  private static int scan(int[] s, int width, int length, int beyond) {
    int gain4 = beyond;
    for (int i = length - 1; i >= 0; i--) {
      int byPairs = s[4 * width + i];
      int pairs = s[PAIRS4 * width + i];
      s[4 * width + i] = byPairs + gain4;
      gain4 = Math.min(s[OTHER4 * width + i] - pairs, byPairs - pairs + gain4);
    }
    return gain4;
  }

  /** Completes the cost of finishing and q0, and gives the gains after moves 7, 1 and 2. */
  private static void gainsOfSingles(Row row, int width) {
    int[] s = row.scratch;
    for (int i = 0; i < width; i += LANES) {
      IntVector bz = load(row.xz.openSecond(), row.xzCell + i);
      IntVector cz = load(row.yz.openSecond(), row.yzCell + i);
      IntVector bRest = load(s, B_REST * width + i);
      IntVector cRest = load(s, C_REST * width + i);
      IntVector q3 = load(s, 3 * width + i);
      IntVector rest = load(s, REST * width + i).min(load(s, 4 * width + i).add(bz).add(cz));
      IntVector gain7 = rest.sub(bRest).sub(cRest).sub(all(row.aRest));
      rest.intoArray(s, REST * width + i);
      load(s, i).add(gain7).intoArray(s, i);
      gain7.intoArray(row.gains, row.gain + 5 * row.gainStride + i);
      rest.min(load(s, width + i))
          .min(q3.add(load(row.yz.openFirst(), row.yzCell + i)))
          .min(load(s, 5 * width + i).add(cz))
          .sub(
              bRest.min(load(row.xz.table().first, row.xzCell + i)).add(cRest).add(all(row.aRest1)))
          .intoArray(row.gains, row.gain + i);
      rest.min(load(s, 2 * width + i))
          .min(q3.add(load(row.xz.openFirst(), row.xzCell + i)))
          .min(load(s, 6 * width + i).add(bz))
          .sub(
              cRest.min(load(row.yz.table().first, row.yzCell + i)).add(bRest).add(all(row.aRest2)))
          .intoArray(row.gains, row.gain + row.gainStride + i);
    }
  }

  /** The gains after moves 3, 5 and 6. */
  private static void gainsOfDoubles(Row row, int width) {
    PairTable b = row.xz.table();
    PairTable c = row.yz.table();
    int[] s = row.scratch;
    for (int i = 0; i < width; i += LANES) {
      IntVector rest = load(s, REST * width + i);
      IntVector bRest = load(s, B_REST * width + i);
      IntVector cRest = load(s, C_REST * width + i);
      IntVector q1 = load(s, width + i);
      IntVector q2 = load(s, 2 * width + i);
      IntVector q4 = load(s, 4 * width + i);
      rest.min(load(s, 3 * width + i))
          .min(q1.add(all(row.ax)))
          .min(q2.add(all(row.ay)))
          .sub(bRest.min(load(b.first, row.xzCell + i)).add(all(row.aRest)))
          .sub(cRest.min(load(c.first, row.yzCell + i)))
          .intoArray(row.gains, row.gain + 2 * row.gainStride + i);
      rest.min(load(s, 5 * width + i))
          .min(q1.add(load(row.xz.openFirst(), row.xzCell + i)))
          .min(q4.add(load(row.xz.openSecond(), row.xzCell + i)))
          .sub(cRest.min(load(c.second, row.yzCell + i)).add(bRest).add(all(row.aRest1)))
          .intoArray(row.gains, row.gain + 3 * row.gainStride + i);
      rest.min(load(s, 6 * width + i))
          .min(q2.add(load(row.yz.openFirst(), row.yzCell + i)))
          .min(q4.add(load(row.yz.openSecond(), row.yzCell + i)))
          .sub(bRest.min(load(b.second, row.xzCell + i)).add(cRest).add(all(row.aRest2)))
          .intoArray(row.gains, row.gain + 4 * row.gainStride + i);
    }
  }

  private static void pack(Row row, int width) {
    int[] s = row.scratch;
    for (int i = 0; i < width; i += LANES) {
      IntVector q1 = load(s, width + i);
      IntVector q2 = load(s, 2 * width + i);
      IntVector q3 = load(s, 3 * width + i);
      IntVector q4 = load(s, 4 * width + i);
      IntVector q5 = load(s, 5 * width + i);
      IntVector q6 = load(s, 6 * width + i);
      IntVector q7 = load(s, 7 * width + i);
      IntVector base = q1.min(q2).min(q3).min(q4).min(q5).min(q6).min(q7);
      int cell = row.cell + i;
      base.intoArray(row.cells, cell);
      store(load(s, i).sub(base), q1.sub(base), row.cells, cell + row.stride);
      store(q2.sub(base), q3.sub(base), row.cells, cell + 2 * row.stride);
      store(q4.sub(base), q5.sub(base), row.cells, cell + 3 * row.stride);
      store(q6.sub(base), q7.sub(base), row.cells, cell + 4 * row.stride);
    }
  }

  private static void store(IntVector low, IntVector high, int[] cells, int at) {
    IntVector most = all(AffineTable.MAX_EXTRA);
    low.min(most).or(high.min(most).lanewise(VectorOperators.LSHL, 16)).intoArray(cells, at);
  }
}
