package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.library.PairWeights;
import java.util.List;

/**
 * How far an alignment can be trusted, by its weights.
 *
 * <p>A column says of each of its residues and each other row either that two residues belong
 * together, or that the one has no partner there. A residue's confidence is the mean probability of
 * those statements, after calibration. A row that does not reach the column has no vote.
 */
public final class Confidence {
  /**
   * The weights are too modest, since consistency spreads them. Raised to this power, their mean is
   * about the share of a residue's pairings that are right in the cores of references.
   */
  static final double CALIBRATION = 0.4;

  private final PairWeights library;
  private final List<String> rows;

  /** By row: the columns of its first and last residues. */
  private final int[][] spans;

  /** By row and column; 0 at a gap. */
  private final float[][] shares;

  public Confidence(PairWeights library, Alignment alignment) {
    this.library = library;
    this.rows = alignment.rows();
    this.spans =
        rows.stream()
            .map(Columns::ofResidues)
            .map(columns -> new int[] {columns[0], columns[columns.length - 1]})
            .toArray(int[][]::new);
    this.shares = new float[rows.size()][alignment.columns()];
    int[] point = new int[rows.size()];
    for (int column = 0; column < alignment.columns(); column++) {
      for (int row = 0; row < point.length; row++) {
        shares[row][column] =
            has(row, column) ? (float) StrictMath.pow(mean(row, column, point), CALIBRATION) : 0;
      }
      for (int row = 0; row < point.length; row++) {
        point[row] += has(row, column) ? 1 : 0;
      }
    }
  }

  /** Beyond the last column it is 0. */
  public double ofResidue(int row, int column) {
    return column < shares[row].length ? shares[row][column] : 0;
  }

  /** Returns the mean of a column's residues. */
  public double ofColumn(int column) {
    double sum = 0;
    int residues = 0;
    for (int row = 0; row < shares.length && column < shares[row].length; row++) {
      sum += shares[row][column];
      residues += has(row, column) ? 1 : 0;
    }
    return sum / Math.max(1, residues);
  }

  private double mean(int own, int column, int[] point) {
    int certainty = library.certainty();
    double sum = 0;
    int votes = 0;
    for (int other = 0; other < point.length; other++) {
      if (other != own && column >= spans[other][0] && column <= spans[other][1]) {
        sum +=
            has(other, column)
                ? Math.min(certainty, library.weight(own, point[own], other, point[other]))
                : Math.max(0, certainty - library.matrices().sum(own, point[own], other));
        votes++;
      }
    }
    return votes == 0 ? 1 : sum / votes / certainty;
  }

  private boolean has(int row, int column) {
    return rows.get(row).charAt(column) != '-';
  }
}
