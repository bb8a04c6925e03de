package dev.tierstar.checker;

import static dev.tierstar.checker.Line.NONE;

import java.util.List;

/** The table of a triple. Coming to a move costs it at least what that costs its three pairs. */
final class TripleTable extends Table {
  /** By face: its part of each move. Face f has the axes f / 2 and (f + 3) / 2. */
  static final int[][] PART = {
    {0, 0, 1, 1, 2, 2, 3, 3}, {0, 1, 0, 1, 2, 3, 2, 3}, {0, 1, 2, 3, 0, 1, 2, 3}
  };

  // By face, row and move: the least costs of coming and of finishing, its cost, and its opening.
  private static final int COMING = 0;
  private static final int REST = 4;
  private static final int STEP = 8;
  private static final int OPENING = 12;
  private final Line[][] faces = new Line[3][];

  // Those numbers of the cell in hand, by face.
  private final long[] xy = new long[16];
  private final long[] xz = new long[16];
  private final long[] yz = new long[16];

  TripleTable(Claim claim, Relaxation relaxation, List<Integer> triple, long limit) {
    super(claim, triple);
    for (int face = 0; face < 3; face++) {
      PairTable pair = new PairTable(claim, relaxation, faces(triple).get(face), triple, UNLIMITED);
      Line[] rows = claim.grid(pair.term, 16, NONE);
      faces[face] = rows;
      pair.walk(
          UNLIMITED,
          (cell, move, reach, through) -> {
            rows[cell[1]].set(cell[2], COMING + move, reach);
            rows[cell[1]].set(cell[2], REST + move, through - reach);
            rows[cell[1]].set(cell[2], STEP + move, pair.step[move]);
            rows[cell[1]].set(cell[2], OPENING + move, move == 0 ? 0 : pair.openings[0]);
            return true;
          });
    }
    fill(limit);
  }

  static List<List<Integer>> faces(List<Integer> of) {
    return List.of(of.subList(0, 2), List.of(of.get(0), of.get(2)), of.subList(1, 3));
  }

  private long sum(int x, int y, int z, int field, int move) {
    return faces[0][x].get(y, field + PART[0][move])
        + faces[1][x].get(z, field + PART[1][move])
        + faces[2][y].get(z, field + PART[2][move]);
  }

  @Override
  boolean load(int x, int y, int z) {
    if (!faces[0][x].read(y, xy) || !faces[1][x].read(z, xz) || !faces[2][y].read(z, yz)) {
      return false;
    }
    for (int move = 0; move < 8; move++) {
      int middle = PART[1][move];
      coming[move] = xy[COMING + move / 2] + xz[COMING + middle] + yz[COMING + move % 4];
      step[move] = xy[STEP + move / 2] + xz[STEP + middle] + yz[STEP + move % 4];
    }
    return coming[0] < NONE / 2;
  }

  @Override
  void findOpenings(int move) {
    long a = xy[OPENING + move / 2];
    long b = xz[OPENING + PART[1][move]];
    long c = yz[OPENING + move % 4];
    // A pair pays unless the move before was the same in both its bits.
    openings[move] = 0;
    openings[move ^ 1] = b + c;
    openings[move ^ 2] = a + c;
    openings[move ^ 4] = a + b;
    openings[move ^ 3] = openings[move ^ 5] = openings[move ^ 6] = openings[move ^ 7] = a + b + c;
  }

  /** A move that was left out is known to take a path above the limit. */
  @Override
  void lookUp(int x, int y, int z, long[] byMove) {
    Line own = line(rest, key(x, y));
    Line open = allowed.apply(key(x, y));
    for (int move = 0; move < 8; move++) {
      long cost = own.get(z, move);
      if ((move == 0 || cost == NONE) && open.allows(z, move)) {
        cost =
            Math.max(
                sum(x, y, z, REST, move), Math.min(cost, limit + 1 - sum(x, y, z, COMING, move)));
      }
      byMove[move] = cost;
    }
  }
}
