package dev.tierstar.heuristics.graph;

import static java.lang.Math.min;

import dev.tierstar.heuristics.pair.EventCosts;

/**
 * What the seven moves out of a cell cost, given the places a, b and c of its faces xy, xz and yz.
 * Every move but 7 pays two openings, and the moves that spare it one are its neighbours on the
 * ring 1, 3, 2, 6, 4, 5.
 */
final class Moves {
  private Moves() {}

  /** Writes the cost of each move's column, without openings. Move 0 is a column of three gaps. */
  static void columns(int[] costs, int a, int b, int c, int[] byMove) {
    byMove[0] = costs[a] + costs[b] + costs[c];
    byMove[1] = costs[a + 1] + costs[b + 1] + costs[c];
    byMove[2] = costs[a + 2] + costs[b] + costs[c + 1];
    byMove[3] = costs[a + 3] + costs[b + 1] + costs[c + 1];
    byMove[4] = costs[a] + costs[b + 2] + costs[c + 2];
    byMove[5] = costs[a + 1] + costs[b + 3] + costs[c + 2];
    byMove[6] = costs[a + 2] + costs[b + 2] + costs[c + 3];
    byMove[7] = costs[a + 3] + costs[b + 3] + costs[c + 3];
  }

  /** Adds to each move the least cost of reaching the cell and opening the move's gaps. */
  static void enter(int[] costs, int a, int b, int c, int[] reach, int at, int[] byMove) {
    int ax = costs[a + EventCosts.OPEN_FIRST];
    int ay = costs[a + EventCosts.OPEN_SECOND];
    int bx = costs[b + EventCosts.OPEN_FIRST];
    int bz = costs[b + EventCosts.OPEN_SECOND];
    int cy = costs[c + EventCosts.OPEN_FIRST];
    int cz = costs[c + EventCosts.OPEN_SECOND];
    int p1 = reach[at + 1];
    int p2 = reach[at + 2];
    int p3 = reach[at + 3];
    int p4 = reach[at + 4];
    int p5 = reach[at + 5];
    int p6 = reach[at + 6];
    int any = min(min(min(p1, p2), min(p3, p4)), min(min(p5, p6), reach[at + 7]));
    byMove[1] += min(min(p1, any + ax + bx), min(p3 + ax, p5 + bx));
    byMove[2] += min(min(p2, any + ay + cy), min(p3 + ay, p6 + cy));
    byMove[3] += min(min(p3, any + bx + cy), min(p2 + bx, p1 + cy));
    byMove[4] += min(min(p4, any + bz + cz), min(p5 + bz, p6 + cz));
    byMove[5] += min(min(p5, any + ax + cz), min(p4 + ax, p1 + cz));
    byMove[6] += min(min(p6, any + ay + bz), min(p4 + ay, p2 + bz));
    byMove[7] += any;
  }

  /** From the cost of finishing by each move, writes that of finishing from each state. */
  static void leave(int[] costs, int a, int b, int c, int[] q, int[] rests, int at) {
    int ax = costs[a + EventCosts.OPEN_FIRST];
    int ay = costs[a + EventCosts.OPEN_SECOND];
    int bx = costs[b + EventCosts.OPEN_FIRST];
    int bz = costs[b + EventCosts.OPEN_SECOND];
    int cy = costs[c + EventCosts.OPEN_FIRST];
    int cz = costs[c + EventCosts.OPEN_SECOND];
    int rest =
        min(
            min(min(q[7], q[1] + ax + bx), min(q[2] + ay + cy, q[3] + bx + cy)),
            min(min(q[4] + bz + cz, q[5] + ax + cz), min(q[6] + ay + bz, ShortestPaths.NOWHERE)));
    rests[at + 1] = min(min(rest, q[1]), min(q[3] + cy, q[5] + cz));
    rests[at + 2] = min(min(rest, q[2]), min(q[3] + bx, q[6] + bz));
    rests[at + 3] = min(min(rest, q[3]), min(q[1] + ax, q[2] + ay));
    rests[at + 4] = min(min(rest, q[4]), min(q[5] + ax, q[6] + ay));
    rests[at + 5] = min(min(rest, q[5]), min(q[1] + bx, q[4] + bz));
    rests[at + 6] = min(min(rest, q[6]), min(q[2] + cy, q[4] + cz));
    rests[at + 7] = rest;
  }
}
