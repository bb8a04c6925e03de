package dev.tierstar.checker;

import java.util.List;

/** Rows that keep their columns, or copies of one row, and what they bring to a column. */
public final class Block {
  /**
   * The residues, and what the gaps charge each residue. Those that are <em>kept</em> are as they
   * were in the column before, and a kept residue opens no kept gap.
   */
  record Part(long residues, long gaps, long extend, long open, long keptResidues, long keptOpen) {
    long gapCost(Part other, long gapGap) {
      return residues * other.extend + other.residues * extend + gapGap * gaps * other.gaps;
    }

    long openingCost(Part other) {
      long again = keptResidues * other.keptOpen + other.keptResidues * keptOpen;
      return residues * other.open + other.residues * open - again;
    }
  }

  public final List<Row> rows;
  public final int copies;
  final int size;
  final int length;
  private final Part[] parts;

  Block(List<Row> rows, int copies, Problem problem) {
    this.rows = rows;
    this.copies = copies;
    this.size = copies * rows.size();
    this.length = rows.get(0).text().length();
    this.parts = new Part[4 * (length + 1)];
    for (int state = 0; state < parts.length; state++) {
      long[] sums = new long[6];
      for (Row row : rows) {
        boolean has = (state & 1) != 0 && row.has(state / 4);
        boolean had = (state & 2) != 0 && row.has(state / 4 - 1);
        long open = has ? 0 : copies * problem.open(row, state / 4);
        sums[has ? 0 : 1] += copies;
        sums[2] += has ? 0 : copies * problem.extend(row, state / 4);
        sums[3] += open;
        sums[4] += has && had ? copies : 0;
        sums[5] += had ? 0 : open;
      }
      parts[state] = new Part(sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]);
    }
  }

  /** The low bits say whether the block moved in the column before, and does in this one. */
  Part part(int place, int moved, int moves) {
    return parts[4 * place + 2 * (moved & 1) + (moves & 1)];
  }

  /** Returns the pairs of its own rows that have two gaps only because a column is inserted. */
  long insertedPairs(int moves) {
    return (moves & 1) != 0 ? 0 : size * (size - 1L) / 2;
  }

  /** Returns what its own rows pay to open again the gaps that an inserted column has ended. */
  long reopening(int place, int moved, int moves) {
    return (moves & ~moved & 1) * part(place, 1, 1).keptResidues * part(place, 1, 1).keptOpen;
  }
}
