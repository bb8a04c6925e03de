package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.library.DistinctRows;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;

/**
 * How far an alignment can be trusted, by its weights.
 *
 * <p>A column says of each of its residues and each other row either that two residues belong
 * together, or that the one has no partner there. A residue's confidence is the mean probability of
 * those statements, after calibration. A row that does not reach the column has no vote, and nor
 * has one whose pair is not weighed.
 */
public final class Confidence {
  /**
   * The weights are too modest, since consistency spreads them. Raised to this power, their mean is
   * about the share of a residue's pairings that are right in the cores of references.
   */
  static final double CALIBRATION = 0.4;

  private final PairWeights library;
  private final DistinctRows distinct;

  // By row and residue: its column, and its confidence. A row without any voter has none.
  private final int[][] columns;
  private final float[][] shares;

  private final double[] means;

  public Confidence(PairWeights library, Alignment alignment) {
    this.library = library;
    this.distinct = new DistinctRows(library, alignment);
    this.columns = alignment.rows().stream().map(Columns::ofResidues).toArray(int[][]::new);
    this.shares = new float[columns.length][];
    this.means = new double[alignment.columns()];
    int[] residues = new int[means.length];
    for (int row = 0; row < shares.length; row++) {
      shares[row] = distinct.count(row) > 0 ? sharesOf(row) : shares[distinct.firstLike(row)];
      for (int x = 0; x < shares[row].length; x++) {
        means[columns[row][x]] += shares[row][x];
        residues[columns[row][x]]++;
      }
    }
    Arrays.setAll(means, column -> residues[column] == 0 ? 1 : means[column] / residues[column]);
  }

  /** It is 0 at a gap. A row that has no weights takes the column's. */
  public double ofResidue(int row, int column) {
    int x = Arrays.binarySearch(columns[row], column);
    return x < 0 ? 0 : shares[row].length == 0 ? means[column] : shares[row][x];
  }

  /** Returns the mean of a column's residues. Beyond the last column it is 0. */
  public double ofColumn(int column) {
    return column < means.length ? means[column] : 0;
  }

  private float[] sharesOf(int own) {
    int[] partners = distinct.partners(own);
    int copies = distinct.count(own) - 1;
    double[] sums = new double[partners.length + copies == 0 ? 0 : columns[own].length];
    int[] cast = new int[sums.length];
    for (int other : partners) {
      addVotes(own, other, sums, cast);
    }
    float[] found = new float[sums.length];
    for (int x = 0; x < found.length; x++) {
      int votes = cast[x] + copies;
      found[x] = votes == 0 ? 1 : (float) StrictMath.pow((sums[x] + copies) / votes, CALIBRATION);
    }
    return found;
  }

  private void addVotes(int own, int other, double[] sums, int[] cast) {
    SparseMatrix weights = library.matrix(own, other);
    int[] theirs = columns[other];
    for (int x = 0, y = 0; x < sums.length && columns[own][x] <= theirs[theirs.length - 1]; x++) {
      while (theirs[y] < columns[own][x]) {
        y++;
      }
      boolean paired = theirs[y] == columns[own][x];
      if (paired || y > 0) {
        double agreement = paired ? weights.get(x, y) : library.certainty() - weights.sum(x);
        sums[x] +=
            distinct.count(other) * Math.max(0, Math.min(1, agreement / library.certainty()));
        cast[x] += distinct.count(other);
      }
    }
  }
}
