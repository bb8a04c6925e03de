package dev.tierstar.heuristics.fill;

import static dev.tierstar.heuristics.fill.Lanes.LANES;
import static dev.tierstar.heuristics.fill.Lanes.all;
import static dev.tierstar.heuristics.fill.Lanes.extra;
import static dev.tierstar.heuristics.fill.Lanes.load;
import static dev.tierstar.heuristics.fill.Lanes.pack;
import static dev.tierstar.heuristics.fill.Lanes.rest;
import static dev.tierstar.heuristics.fill.Lanes.take;

import dev.tierstar.heuristics.pair.EventCosts;
import jdk.incubator.vector.IntVector;

/**
 * The passes, on as many cells at once as the processor takes. The JIT gives up inlining, and boxes
 * every vector, in a method that is much larger than these.
 */
public final class VectorKernel extends Kernel {

  @Override
  void moves(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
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

  @Override
  void rests(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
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
      rest.intoArray(s, Row.REST * w + i);
      rest.min(by5).min(by6).intoArray(s, i);
    }
  }

  @Override
  void cheapest(Row row) {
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
  }

  @Override
  void states(Row row) {
    singles(row);
    doubles(row);
  }

  @Override
  void onlyState(Row row) {
    for (int i = 0; i < row.length; i += LANES) {
      IntVector rest = load(row.scratch, i);
      rest.intoArray(row.least, i);
      rest.intoArray(row.states, row.at + i);
    }
  }

  /** The states after moves 7, 1 and 2. */
  private static void singles(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
    for (int i = 0; i < row.length; i += LANES) {
      IntVector bz = load(b[EventCosts.OPEN_SECOND], row.xzCell + i);
      IntVector cz = load(c[EventCosts.OPEN_SECOND], row.yzCell + i);
      IntVector q3 = load(s, 3 * w + i);
      IntVector q4 = load(s, 4 * w + i);
      IntVector rest = load(s, Row.REST * w + i).min(q4.add(bz).add(cz));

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
  private static void doubles(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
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

  @Override
  void packStates(Row row) {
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

  @Override
  void pairRests(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
    for (int i = 0; i < row.length; i += LANES) {
      IntVector bRest = rest(b, row.xzCell + i);
      IntVector cRest = rest(c, row.yzCell + i);
      bRest.intoArray(s, Row.B_REST * w + i);
      cRest.intoArray(s, Row.C_REST * w + i);
      bRest
          .min(load(b[EventCosts.SECOND], row.xzCell + i))
          .add(cRest.min(load(c[EventCosts.SECOND], row.yzCell + i)))
          .add(all(row.aRest()))
          .intoArray(s, Row.PAIRS4 * w + i);
    }
  }

  @Override
  void lessThePairs(Row row) {
    int[] states = row.states;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
    int aRest = row.aRest();
    int aRest1 = Math.min(aRest, row.a1);
    int aRest2 = Math.min(aRest, row.a2);
    for (int i = 0, at = row.at; i < row.length; i += LANES, at += LANES) {
      IntVector bRest = load(row.scratch, Row.B_REST * w + i);
      IntVector cRest = load(row.scratch, Row.C_REST * w + i);
      IntVector bRest1 = bRest.min(load(b[EventCosts.FIRST], row.xzCell + i));
      IntVector cRest1 = cRest.min(load(c[EventCosts.FIRST], row.yzCell + i));
      take(states, at, aRest1, bRest1, cRest);
      take(states, at + w, aRest2, bRest, cRest1);
      take(states, at + 2 * w, aRest, bRest1, cRest1);
      take(
          states, at + 3 * w, aRest1, bRest, cRest.min(load(c[EventCosts.SECOND], row.yzCell + i)));
      take(
          states, at + 4 * w, aRest2, bRest.min(load(b[EventCosts.SECOND], row.xzCell + i)), cRest);
      take(states, at + 5 * w, aRest, bRest, cRest);
    }
  }

  @Override
  void packMoves(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    for (int i = 0, cell = row.cell; i < row.length; i += LANES, cell += LANES) {
      IntVector least = load(row.least, i);
      IntVector q0 =
          load(row.xz.planes()[EventCosts.NEITHER], row.xzCell + i)
              .add(load(row.yz.planes()[EventCosts.NEITHER], row.yzCell + i))
              .add(all(row.a0))
              .add(load(row.states, row.at + 5 * w + i));
      least.intoArray(row.cells, cell);
      pack(q0, load(s, w + i), least).intoArray(row.cells, cell + row.stride);
      pack(load(s, 2 * w + i), load(s, 3 * w + i), least)
          .intoArray(row.cells, cell + 2 * row.stride);
      pack(load(s, 4 * w + i), load(s, 5 * w + i), least)
          .intoArray(row.cells, cell + 3 * row.stride);
      pack(load(s, 6 * w + i), load(s, 7 * w + i), least)
          .intoArray(row.cells, cell + 4 * row.stride);
    }
  }

  @Override
  void pad(Row row, int outside) {
    for (int state = 1; state <= row.statesOfCell(); state++) {
      for (int i = Row.PAD; i > 0; i -= LANES) {
        all(outside).intoArray(row.states, row.at + state * row.width - i);
      }
    }
  }
}
