package dev.tierstar.heuristics.dense;

import static java.lang.Math.min;

import dev.tierstar.heuristics.pair.EventCosts;
import java.util.Arrays;

/**
 * The recurrence a cell at a time. Every move but 7 pays two openings, and the moves that spare it
 * one are its neighbours on the ring 1, 3, 2, 6, 4, 5.
 */
final class ScalarSuffixKernel implements SuffixKernel {
  @Override
  public int fillAffine(SuffixRow row) {
    moves(row);
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes;
    int[][] c = row.yz.planes;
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
      s[SuffixRow.REST * w + i] = rest;
      s[i] = min(rest, min(by5, by6));
    }
    int best = row.scan();
    states(row);
    return best;
  }

  @Override
  public int fillLinear(SuffixRow row) {
    moves(row);
    int[] s = row.scratch;
    int w = row.width;
    for (int i = 0; i < row.length; i++) {
      s[i] =
          min(
              min(min(s[w + i], s[2 * w + i]), min(s[3 * w + i], s[5 * w + i])),
              min(s[6 * w + i], s[7 * w + i]));
    }
    int best = row.scan();
    System.arraycopy(s, 0, row.least, 0, row.length);
    System.arraycopy(s, 0, row.states, row.at, row.length);
    pad(row, 1);
    return best;
  }

  /** The cost by each move; q4 still lacks the state that it leads to. */
  private static void moves(SuffixRow row) {
    int[] s = row.scratch;
    int w = row.width;
    int[][] b = row.xz.planes;
    int[][] c = row.yz.planes;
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

  private static void states(SuffixRow row) {
    int[] s = row.scratch;
    int w = row.width;
    for (int i = 0; i < row.length; i++) {
      int bx = row.xz.planes[EventCosts.OPEN_FIRST][row.xzCell + i];
      int bz = row.xz.planes[EventCosts.OPEN_SECOND][row.xzCell + i];
      int cy = row.yz.planes[EventCosts.OPEN_FIRST][row.yzCell + i];
      int cz = row.yz.planes[EventCosts.OPEN_SECOND][row.yzCell + i];
      int q1 = s[w + i];
      int q2 = s[2 * w + i];
      int q3 = s[3 * w + i];
      int q4 = s[4 * w + i] + s[i + 1];
      int q5 = s[5 * w + i];
      int q6 = s[6 * w + i];
      int rest = min(s[SuffixRow.REST * w + i], q4 + bz + cz);
      int least = min(min(min(q1, q2), min(q3, q4)), min(min(q5, q6), rest));
      row.least[i] = least;
      row.extras[i] = extra(row, 4, s[i] - least);
      keep(row, i, 1, min(min(rest, q1), min(q3 + cy, q5 + cz)));
      keep(row, i, 2, min(min(rest, q2), min(q3 + bx, q6 + bz)));
      keep(row, i, 3, min(min(rest, q3), min(q1 + row.ax, q2 + row.ay)));
      keep(row, i, 5, min(min(rest, q5), min(q1 + bx, q4 + bz)));
      keep(row, i, 6, min(min(rest, q6), min(q2 + cy, q4 + cz)));
      keep(row, i, 7, rest);
    }
    pad(row, 6);
  }

  private static void keep(SuffixRow row, int i, int move, int cost) {
    row.states[row.stateAt(move) + i] = cost;
    row.extras[i] |= extra(row, move, cost - row.least[i]);
  }

  private static int extra(SuffixRow row, int move, int cost) {
    return min(cost >> row.shift, SuffixRow.MAX_EXTRA) << (SuffixRow.EXTRA_BITS * move);
  }

  private static void pad(SuffixRow row, int states) {
    for (int state = 1; state <= states; state++) {
      int end = row.at + state * row.width;
      Arrays.fill(row.states, end - SuffixRow.PAD, end, SuffixRow.NOWHERE);
    }
  }
}
