package dev.tierstar.heuristics.fill;

import static java.lang.Math.min;

import dev.tierstar.heuristics.pair.EventCosts;
import java.util.Arrays;

/** The passes, a cell at a time. */
final class ScalarKernel extends Kernel {

  @Override
  void moves(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
    for (int i = 0; i < row.length; i++) {
      int b1 = b[EventCosts.FIRST][row.xzCell + i];
      int b2 = b[EventCosts.SECOND][row.xzCell + i];
      int b3 = b[EventCosts.BOTH][row.xzCell + i];
      int c1 = c[EventCosts.FIRST][row.yzCell + i];
      int c2 = c[EventCosts.SECOND][row.yzCell + i];
      int c3 = c[EventCosts.BOTH][row.yzCell + i];
      s[w + i] =
          row.a1 + b1 + c[EventCosts.NEITHER][row.yzCell + i] + row.nextStates[row.after1 + i];
      s[2 * w + i] =
          row.a2 + b[EventCosts.NEITHER][row.xzCell + i] + c1 + row.states[row.after2 + i];
      s[3 * w + i] = row.a3 + b1 + c1 + row.nextStates[row.after3 + i];
      s[4 * w + i] = row.a0 + b2 + c2;
      s[5 * w + i] = row.a1 + b3 + c2 + row.nextStates[row.after5 + i];
      s[6 * w + i] = row.a2 + b2 + c3 + row.states[row.after6 + i];
      s[7 * w + i] = row.a3 + b3 + c3 + row.nextStates[row.after7 + i];
    }
  }

  @Override
  void rests(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
    for (int i = 0; i < row.length; i++) {
      int bx = b[EventCosts.OPEN_FIRST][row.xzCell + i];
      int cy = c[EventCosts.OPEN_FIRST][row.yzCell + i];
      int by5 = s[5 * w + i] + row.ax;
      int by6 = s[6 * w + i] + row.ay;
      int rest =
          min(
              min(
                  min(s[7 * w + i], s[w + i] + row.ax + bx),
                  min(s[2 * w + i] + row.ay + cy, s[3 * w + i] + bx + cy)),
              min(
                  by5 + c[EventCosts.OPEN_SECOND][row.yzCell + i],
                  by6 + b[EventCosts.OPEN_SECOND][row.xzCell + i]));
      s[Row.REST * w + i] = rest;
      s[i] = min(rest, min(by5, by6));
    }
  }

  @Override
  void cheapest(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    for (int i = 0; i < row.length; i++) {
      s[i] =
          min(
              min(min(s[w + i], s[2 * w + i]), min(s[3 * w + i], s[5 * w + i])),
              min(s[6 * w + i], s[7 * w + i]));
    }
  }

  @Override
  void states(Row row) {
    int[] states = row.states;
    int[] s = row.scratch;
    int w = row.width;
    for (int i = 0; i < row.length; i++) {
      int bx = row.xz.planes()[EventCosts.OPEN_FIRST][row.xzCell + i];
      int bz = row.xz.planes()[EventCosts.OPEN_SECOND][row.xzCell + i];
      int cy = row.yz.planes()[EventCosts.OPEN_FIRST][row.yzCell + i];
      int cz = row.yz.planes()[EventCosts.OPEN_SECOND][row.yzCell + i];
      int q1 = s[w + i];
      int q2 = s[2 * w + i];
      int q3 = s[3 * w + i];
      int q4 = s[4 * w + i];
      int q5 = s[5 * w + i];
      int q6 = s[6 * w + i];
      int rest = min(s[Row.REST * w + i], q4 + bz + cz);
      int at = row.at + i;
      row.least[i] = min(min(min(q1, q2), min(q3, q4)), min(min(q5, q6), rest));
      states[at] = min(min(rest, q1), min(q3 + cy, q5 + cz));
      states[at + w] = min(min(rest, q2), min(q3 + bx, q6 + bz));
      states[at + 2 * w] = min(min(rest, q3), min(q1 + row.ax, q2 + row.ay));
      states[at + 3 * w] = min(min(rest, q5), min(q1 + bx, q4 + bz));
      states[at + 4 * w] = min(min(rest, q6), min(q2 + cy, q4 + cz));
      states[at + 5 * w] = rest;
    }
  }

  @Override
  void onlyState(Row row) {
    System.arraycopy(row.scratch, 0, row.least, 0, row.length);
    System.arraycopy(row.scratch, 0, row.states, row.at, row.length);
  }

  @Override
  void packStates(Row row) {
    int[] states = row.states;
    int w = row.width;
    for (int i = 0, at = row.at; i < row.length; i++, at++) {
      int least = row.least[i];
      row.extras[i] =
          extra(row, 4, row.scratch[i] - least)
              | extra(row, 1, states[at] - least)
              | extra(row, 2, states[at + w] - least)
              | extra(row, 3, states[at + 2 * w] - least)
              | extra(row, 5, states[at + 3 * w] - least)
              | extra(row, 6, states[at + 4 * w] - least)
              | extra(row, 7, states[at + 5 * w] - least);
    }
  }

  @Override
  void pairRests(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
    int aRest = row.aRest();
    for (int i = 0; i < row.length; i++) {
      int bRest = rest(b, row.xzCell + i);
      int cRest = rest(c, row.yzCell + i);
      s[Row.B_REST * w + i] = bRest;
      s[Row.C_REST * w + i] = cRest;
      s[Row.PAIRS4 * w + i] =
          aRest
              + min(bRest, b[EventCosts.SECOND][row.xzCell + i])
              + min(cRest, c[EventCosts.SECOND][row.yzCell + i]);
    }
  }

  @Override
  void lessThePairs(Row row) {
    int[] states = row.states;
    int w = row.width;
    int[][] b = row.xz.planes();
    int[][] c = row.yz.planes();
    int aRest = row.aRest();
    int aRest1 = min(aRest, row.a1);
    int aRest2 = min(aRest, row.a2);
    for (int i = 0, at = row.at; i < row.length; i++, at++) {
      int bRest = row.scratch[Row.B_REST * w + i];
      int cRest = row.scratch[Row.C_REST * w + i];
      int bRest1 = min(bRest, b[EventCosts.FIRST][row.xzCell + i]);
      int cRest1 = min(cRest, c[EventCosts.FIRST][row.yzCell + i]);
      states[at] -= aRest1 + bRest1 + cRest;
      states[at + w] -= aRest2 + bRest + cRest1;
      states[at + 2 * w] -= aRest + bRest1 + cRest1;
      states[at + 3 * w] -= aRest1 + bRest + min(cRest, c[EventCosts.SECOND][row.yzCell + i]);
      states[at + 4 * w] -= aRest2 + min(bRest, b[EventCosts.SECOND][row.xzCell + i]) + cRest;
      states[at + 5 * w] -= aRest + bRest + cRest;
    }
  }

  @Override
  void packMoves(Row row) {
    int[] s = row.scratch;
    int w = row.width;
    int[] b0 = row.xz.planes()[EventCosts.NEITHER];
    int[] c0 = row.yz.planes()[EventCosts.NEITHER];
    int[] cells = row.cells;
    for (int i = 0, cell = row.cell; i < row.length; i++, cell++) {
      int least = row.least[i];
      int q0 = row.a0 + b0[row.xzCell + i] + c0[row.yzCell + i] + row.states[row.at + 5 * w + i];
      cells[cell] = least;
      cells[cell + row.stride] = pack(q0 - least, s[w + i] - least);
      cells[cell + 2 * row.stride] = pack(s[2 * w + i] - least, s[3 * w + i] - least);
      cells[cell + 3 * row.stride] = pack(s[4 * w + i] - least, s[5 * w + i] - least);
      cells[cell + 4 * row.stride] = pack(s[6 * w + i] - least, s[7 * w + i] - least);
    }
  }

  @Override
  void pad(Row row, int outside) {
    for (int state = 1; state <= row.statesOfCell(); state++) {
      int end = row.at + state * row.width;
      Arrays.fill(row.states, end - Row.PAD, end, outside);
    }
  }

  private static int rest(int[][] face, int cell) {
    return min(
        face[EventCosts.BOTH][cell],
        min(
            face[EventCosts.FIRST][cell] + face[EventCosts.OPEN_FIRST][cell],
            face[EventCosts.SECOND][cell] + face[EventCosts.OPEN_SECOND][cell]));
  }

  private static int extra(Row row, int move, int cost) {
    return min(cost >> row.shift, Row.MAX_STATE_EXTRA) << (Row.STATE_BITS * move);
  }

  private static int pack(int low, int high) {
    return min(low, Row.MAX_MOVE_EXTRA) | min(high, Row.MAX_MOVE_EXTRA) << 16;
  }
}
