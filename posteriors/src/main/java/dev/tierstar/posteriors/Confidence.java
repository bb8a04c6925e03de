package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.library.DistinctRows;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How far an alignment can be trusted, by its weights.
 *
 * <p>A column says of each of its residues and each other row either that two residues belong
 * together, or that the one has no partner there. A residue's confidence is the mean probability of
 * those statements, after calibration. A row that does not reach the column has no vote, and nor
 * has one whose pair is not weighed.
 *
 * <p>Where few pairs are weighed, those are mostly of near relatives, which are misplaced together
 * and so agree. A misplaced subfamily shows as a column that the other rows pass by, so there the
 * confidence is multiplied by the column's occupancy.
 */
public final class Confidence {
  /**
   * The weights are too modest, since consistency spreads them. Raised to this power, their mean is
   * about the share of a residue's pairings that are right in the cores of references.
   */
  static final double CALIBRATION = 0.4;

  private final PairWeights library;
  private final DistinctRows distinct;

  // By row and residue: its column, and its confidence before calibration. A row without any voter
  // has none.
  private final int[][] columns;
  private final float[][] shares;

  private final double[] means;

  /** By column: the factor for the rows that have no vote. */
  private final double[] support;

  public Confidence(PairWeights library, Alignment alignment) {
    this.library = library;
    this.distinct = new DistinctRows(library, alignment);
    this.columns = alignment.rows().stream().map(Columns::ofResidues).toArray(int[][]::new);
    this.shares = new float[columns.length][];
    this.means = new double[alignment.columns()];
    int[] rows =
        IntStream.range(0, columns.length).filter(row -> distinct.count(row) > 0).toArray();
    IntStream.of(rows).forEach(row -> shares[row] = sharesOf(row));
    this.support =
        IntStream.of(rows).filter(this::hasPartners).count() > PairChoice.ALL_UP_TO
            ? occupancies()
            : DoubleStream.generate(() -> 1).limit(means.length).toArray();
    int[] residues = new int[means.length];
    for (int row = 0; row < shares.length; row++) {
      shares[row] = shares[distinct.firstLike(row)];
      for (int x = 0; x < shares[row].length; x++) {
        means[columns[row][x]] += calibrated(row, x);
        residues[columns[row][x]]++;
      }
    }
    BitSet filled = new BitSet();
    Stream.of(columns).flatMapToInt(IntStream::of).forEach(filled::set);
    Arrays.setAll(
        means,
        column ->
            residues[column] == 0
                ? (filled.get(column) ? 1 : 0)
                : means[column] / residues[column]);
  }

  /** It is 0 at a gap. A row that has no weights takes the column's. */
  public double ofResidue(int row, int column) {
    int x = Arrays.binarySearch(columns[row], column);
    return x < 0 ? 0 : shares[row].length == 0 ? means[column] : calibrated(row, x);
  }

  /** Returns the mean of a column's residues. Where there is none, it is 0. */
  public double ofColumn(int column) {
    return column < means.length ? means[column] : 0;
  }

  private double calibrated(int row, int x) {
    return StrictMath.pow(shares[row][x], CALIBRATION) * support[columns[row][x]];
  }

  private boolean hasPartners(int row) {
    return library.matrices().links().partners(library.kinds()[row]) > 0;
  }

  /** Returns, by column, the share of the rows that reach it which have a residue there. */
  private double[] occupancies() {
    double[] filled = new double[means.length];
    int[] reaching = new int[means.length + 1];
    for (int[] own : columns) {
      IntStream.of(own).forEach(column -> filled[column]++);
      if (own.length > 0) {
        reaching[own[0]]++;
        reaching[own[own.length - 1] + 1]--;
      }
    }
    Arrays.parallelPrefix(reaching, Integer::sum);
    Arrays.setAll(filled, column -> filled[column] / Math.max(1, reaching[column]));
    return filled;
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
      found[x] = votes == 0 ? 1 : (float) ((sums[x] + copies) / votes);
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
