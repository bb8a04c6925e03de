package dev.tierstar.model.blocks;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some rows that keep their columns among themselves. None of its columns is empty.
 *
 * @param rows their numbers, in rising order
 * @param layouts for each of them, the column of each of its residues
 * @param areCopies whether they are one sequence, and all have the same costs with any other row
 */
public record Block(List<Integer> rows, List<int[]> layouts, int columns, boolean areCopies) {
  /** Returns a block of one row, or of several copies of it. */
  public static Block ofCopies(List<Integer> rows, int length) {
    return new Block(
        rows, Collections.nCopies(rows.size(), IntStream.range(0, length).toArray()), length, true);
  }

  /** Returns for each row the block that it is in. */
  public static int[] homes(List<Block> blocks) {
    int[] homes = new int[blocks.stream().mapToInt(Block::size).sum()];
    for (int home = 0; home < blocks.size(); home++) {
      for (int row : blocks.get(home).rows) {
        homes[row] = home;
      }
    }
    return homes;
  }

  public int size() {
    return rows.size();
  }

  /** Returns how many of its first rows stand for all of them. */
  public int distinct() {
    return areCopies ? 1 : size();
  }

  /** Returns how many rows each of those stands for. */
  public int multiplicity() {
    return size() / distinct();
  }
}
