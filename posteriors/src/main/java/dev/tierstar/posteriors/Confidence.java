package dev.tierstar.posteriors;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.library.PairWeights;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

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
    this.shares = new float[rows.size()][];
    // Copies that are aligned alike have one confidence, and vote as one.
    Map<List<Object>, Integer> firsts = new HashMap<>();
    int[] votes = new int[rows.size()];
    for (int row = 0; row < votes.length; row++) {
      int own = row;
      List<Object> key = List.of(library.kinds()[row], rows.get(row).toUpperCase(Locale.ROOT));
      int first = firsts.computeIfAbsent(key, unused -> own);
      shares[row] = first == row ? new float[alignment.columns()] : shares[first];
      votes[first]++;
    }
    fill(IntStream.range(0, votes.length).filter(row -> votes[row] > 0).toArray(), votes);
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

  private void fill(int[] distinct, int[] votes) {
    int[][] voters = new int[votes.length][];
    for (int own : distinct) {
      voters[own] = IntStream.of(distinct).filter(other -> library.weighs(own, other)).toArray();
    }
    int[] point = new int[votes.length];
    for (int column = 0; column < shares[0].length; column++) {
      int at = column;
      int[] present = IntStream.of(distinct).filter(row -> has(row, at)).toArray();
      for (int row : present) {
        shares[row][column] =
            (float) StrictMath.pow(mean(row, column, point, voters[row], votes), CALIBRATION);
      }
      IntStream.of(present).forEach(row -> point[row]++);
    }
  }

  private double mean(int own, int column, int[] point, int[] voters, int[] votes) {
    int certainty = library.certainty();
    double sum = (votes[own] - 1.0) * certainty;
    int cast = votes[own] - 1;
    for (int other : voters) {
      if (other != own && column >= spans[other][0] && column <= spans[other][1]) {
        long agreement =
            has(other, column)
                ? Math.min(certainty, library.weight(own, point[own], other, point[other]))
                : Math.max(0, certainty - library.sum(own, point[own], other));
        sum += votes[other] * agreement;
        cast += votes[other];
      }
    }
    return cast == 0 ? 1 : sum / cast / certainty;
  }

  private boolean has(int row, int column) {
    return rows.get(row).charAt(column) != '-';
  }
}
