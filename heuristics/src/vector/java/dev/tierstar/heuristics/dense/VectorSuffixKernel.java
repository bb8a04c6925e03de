package dev.tierstar.heuristics.dense;

import static dev.tierstar.heuristics.triple.Lanes.LANES;
import static dev.tierstar.heuristics.triple.Lanes.all;
import static dev.tierstar.heuristics.triple.Lanes.load;

import dev.tierstar.heuristics.pair.EventCosts;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/** {@link ScalarSuffixKernel}'s passes, on as many cells at once as the processor takes. */
final class VectorSuffixKernel implements SuffixKernel {
  @Override
  public int fillAffine(SuffixRow row) {
    moves(row);
    rests(row);
    int best = row.scan();
    singles(row);
    doubles(row);
    extras(row);
    pad(row, 6);
    return best;
  }

  @Override
  public int fillLinear(SuffixRow row) {
    moves(row);
    int[] s = row.scratch;
    int w = row.width;
    for (int i = 0; i < row.length; i += LANES) {
      load(s, w + i)
          .min(load(s, 2 * w + i))
          .min(load(s, 3 * w + i))
          .min(load(s, 5 * w + i))
          .min(load(s, 6 * w + i))
          .min(load(s, 7 * w + i))
          .intoArray(s, i);
    }
    int best = row.scan();
    for (int i = 0; i < row.length; i += LANES) {
      IntVector rest = load(s, i);
      rest.intoArray(row.least, i);
      rest.intoArray(row.states, row.at + i);
    }
    pad(row, 1);
    return best;
  }

  private static void moves(SuffixRow row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes;
    int[][] c = row.yz.planes;
    for (int i = 0; i < row.length; i += LANES) {
      IntVector b1 = load(b[EventCosts.FIRST], row.xzCell + i);
      IntVector b2 = load(b[EventCosts.SECOND], row.xzCell + i);
      IntVector b3 = load(b[EventCosts.BOTH], row.xzCell + i);
      IntVector c1 = load(c[EventCosts.FIRST], row.yzCell + i);
      IntVector c2 = load(c[EventCosts.SECOND], row.yzCell + i);
      IntVector c3 = load(c[EventCosts.BOTH], row.yzCell + i);
      IntVector a1 = all(row.a1);
      IntVector a2 = all(row.a2);
      IntVector a3 = all(row.a3);
      a1.add(b1)
          .add(load(c[EventCosts.NEITHER], row.yzCell + i))
          .add(load(row.nextStates, row.after1 + i))
          .intoArray(s, w + i);
      a2.add(load(b[EventCosts.NEITHER], row.xzCell + i))
          .add(c1)
          .add(load(row.states, row.after2 + i))
          .intoArray(s, 2 * w + i);
      a3.add(b1).add(c1).add(load(row.nextStates, row.after3 + i)).intoArray(s, 3 * w + i);
      all(row.a0).add(b2).add(c2).intoArray(s, 4 * w + i);
      a1.add(b3).add(c2).add(load(row.nextStates, row.after5 + i)).intoArray(s, 5 * w + i);
      a2.add(b2).add(c3).add(load(row.states, row.after6 + i)).intoArray(s, 6 * w + i);
      a3.add(b3).add(c3).add(load(row.nextStates, row.after7 + i)).intoArray(s, 7 * w + i);
    }
  }

  /** The costs of finishing without move 4: with no gap open, and after that move. */
  private static void rests(SuffixRow row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes;
    int[][] c = row.yz.planes;
    for (int i = 0; i < row.length; i += LANES) {
      IntVector ax = all(row.ax);
      IntVector ay = all(row.ay);
      IntVector bx = load(b[EventCosts.OPEN_FIRST], row.xzCell + i);
      IntVector cy = load(c[EventCosts.OPEN_FIRST], row.yzCell + i);
      IntVector by5 = load(s, 5 * w + i).add(ax);
      IntVector by6 = load(s, 6 * w + i).add(ay);
      IntVector rest =
          load(s, 7 * w + i)
              .min(load(s, w + i).add(ax).add(bx))
              .min(load(s, 2 * w + i).add(ay).add(cy))
              .min(load(s, 3 * w + i).add(bx).add(cy))
              .min(by5.add(load(c[EventCosts.OPEN_SECOND], row.yzCell + i)))
              .min(by6.add(load(b[EventCosts.OPEN_SECOND], row.xzCell + i)));
      rest.intoArray(s, SuffixRow.REST * w + i);
      rest.min(by5).min(by6).intoArray(s, i);
    }
  }

  /** Completes q4, and gives the states after moves 7, 1 and 2. */
  private static void singles(SuffixRow row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes;
    int[][] c = row.yz.planes;
    for (int i = 0; i < row.length; i += LANES) {
      IntVector bz = load(b[EventCosts.OPEN_SECOND], row.xzCell + i);
      IntVector cz = load(c[EventCosts.OPEN_SECOND], row.yzCell + i);
      IntVector q3 = load(s, 3 * w + i);
      IntVector q4 = load(s, 4 * w + i).add(load(s, i + 1));
      IntVector rest = load(s, SuffixRow.REST * w + i).min(q4.add(bz).add(cz));
      q4.intoArray(s, 4 * w + i);
      rest.intoArray(row.states, row.stateAt(7) + i);
      rest.min(load(s, w + i))
          .min(q3.add(load(c[EventCosts.OPEN_FIRST], row.yzCell + i)))
          .min(load(s, 5 * w + i).add(cz))
          .intoArray(row.states, row.stateAt(1) + i);
      rest.min(load(s, 2 * w + i))
          .min(q3.add(load(b[EventCosts.OPEN_FIRST], row.xzCell + i)))
          .min(load(s, 6 * w + i).add(bz))
          .intoArray(row.states, row.stateAt(2) + i);
    }
  }

  /** The states after moves 3, 5 and 6, and the least of all. */
  private static void doubles(SuffixRow row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes;
    int[][] c = row.yz.planes;
    for (int i = 0; i < row.length; i += LANES) {
      IntVector rest = load(row.states, row.stateAt(7) + i);
      IntVector q1 = load(s, w + i);
      IntVector q2 = load(s, 2 * w + i);
      IntVector q4 = load(s, 4 * w + i);
      IntVector by3 = rest.min(load(s, 3 * w + i));
      IntVector by5 = rest.min(load(s, 5 * w + i));
      IntVector by6 = rest.min(load(s, 6 * w + i));
      by3.min(q1.add(all(row.ax)))
          .min(q2.add(all(row.ay)))
          .intoArray(row.states, row.stateAt(3) + i);
      by5.min(q1.add(load(b[EventCosts.OPEN_FIRST], row.xzCell + i)))
          .min(q4.add(load(b[EventCosts.OPEN_SECOND], row.xzCell + i)))
          .intoArray(row.states, row.stateAt(5) + i);
      by6.min(q2.add(load(c[EventCosts.OPEN_FIRST], row.yzCell + i)))
          .min(q4.add(load(c[EventCosts.OPEN_SECOND], row.yzCell + i)))
          .intoArray(row.states, row.stateAt(6) + i);
      by3.min(by5).min(by6).min(q1).min(q2).min(q4).intoArray(row.least, i);
    }
  }

  private static void extras(SuffixRow row) {
    for (int i = 0; i < row.length; i += LANES) {
      IntVector least = load(row.least, i);
      extra(row.scratch, i, least, row.shift, 4)
          .or(extra(row.states, row.stateAt(1) + i, least, row.shift, 1))
          .or(extra(row.states, row.stateAt(2) + i, least, row.shift, 2))
          .or(extra(row.states, row.stateAt(3) + i, least, row.shift, 3))
          .or(extra(row.states, row.stateAt(5) + i, least, row.shift, 5))
          .or(extra(row.states, row.stateAt(6) + i, least, row.shift, 6))
          .or(extra(row.states, row.stateAt(7) + i, least, row.shift, 7))
          .intoArray(row.extras, i);
    }
  }

  private static IntVector extra(int[] states, int at, IntVector least, int shift, int move) {
    return load(states, at)
        .sub(least)
        .lanewise(VectorOperators.ASHR, shift)
        .min(all(SuffixRow.MAX_EXTRA))
        .lanewise(VectorOperators.LSHL, SuffixRow.EXTRA_BITS * move);
  }

  private static void pad(SuffixRow row, int states) {
    for (int state = 1; state <= states; state++) {
      for (int i = SuffixRow.PAD; i > 0; i -= LANES) {
        all(SuffixRow.NOWHERE).intoArray(row.states, row.at + state * row.width - i);
      }
    }
  }
}
