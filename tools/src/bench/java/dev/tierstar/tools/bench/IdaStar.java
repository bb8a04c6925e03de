package dev.tierstar.tools.bench;

import dev.tierstar.model.text.Lines;
import java.util.stream.IntStream;

/**
 * Korf's IDA* for the 15-puzzle, as its papers measure it: on one thread, with the board changed in
 * place, the Manhattan distance kept up by a table, and no move straight back.
 */
final class IdaStar {
  private static final int CELLS = 16;

  /** By cell: those above, left, right and below. */
  private static final int[][] NEIGHBOURS =
      IntStream.range(0, CELLS)
          .mapToObj(
              cell ->
                  IntStream.range(0, CELLS).filter(other -> distance(cell, other) == 1).toArray())
          .toArray(int[][]::new);

  /**
   * By a tile, the cell that it leaves and the one that it enters: what that adds to the distance.
   */
  private static final byte[] CHANGES = new byte[CELLS * CELLS * CELLS];

  static {
    for (int i = 0; i < CHANGES.length; i++) {
      CHANGES[i] = (byte) (distance(i >> 8, i & 15) - distance(i >> 8, i >> 4 & 15));
    }
  }

  private final int[] tiles;
  private long expanded;

  IdaStar(String text) {
    this.tiles = Lines.words(text).stream().mapToInt(Integer::parseInt).toArray();
  }

  /** Returns the fewest moves. */
  int solve() {
    int blank = IntStream.range(0, CELLS).filter(cell -> tiles[cell] == 0).sum();
    int h =
        IntStream.range(0, CELLS)
            .filter(cell -> cell != blank)
            .map(cell -> distance(cell, tiles[cell]))
            .sum();
    int limit = h;
    while (h > 0 && !reaches(blank, -1, h, limit)) {
      limit += 2;
    }
    return limit;
  }

  long expanded() {
    return expanded;
  }

  private boolean reaches(int blank, int before, int h, int movesLeft) {
    expanded++;
    for (int cell : NEIGHBOURS[blank]) {
      if (cell != before) {
        int tile = tiles[cell];
        int next = h + CHANGES[tile << 8 | cell << 4 | blank];
        if (next < movesLeft) {
          tiles[blank] = tile;
          if (next == 0 || reaches(cell, blank, next, movesLeft - 1)) {
            return true;
          }
          tiles[cell] = tile;
        }
      }
    }
    return false;
  }

  private static int distance(int cell, int other) {
    return Math.abs(cell / 4 - other / 4) + Math.abs(cell % 4 - other % 4);
  }
}
