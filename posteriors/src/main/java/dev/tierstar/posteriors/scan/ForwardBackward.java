package dev.tierstar.posteriors.scan;

import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.SparseMatrix;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The probability of each pairing of two sequences, by forward and backward scans of a pair model.
 *
 * <p>The forward values are kept for one strip of rows at a time. The others are computed again
 * from marks, so memory does not grow with the band's area.
 */
public final class ForwardBackward {
  /** A probability of one, in fixed point. */
  public static final int ONE = 1 << 24;

  private static final int STRIP_CELLS = 1 << 19;

  private final PairOdds model;
  private final Band band;
  private final double least;
  private final Scan forward;
  private final Scan backward;
  private final Workers workers;
  private final int rows;
  private final double[] odds;
  private final double[] row;

  private ForwardBackward(PairOdds model, double least, Workers workers) {
    this.model = model;
    this.least = least;
    this.band = model.band();
    this.forward = new Scan(model, false);
    this.backward = new Scan(model, true);
    this.workers = workers;
    this.rows = model.firstSites().length - 1;
    this.row = new double[model.secondSites().length - 1];
    this.odds = new double[row.length];
  }

  /** Returns the probabilities of at least {@code least}. */
  public static SparseMatrix probabilities(PairOdds model, double least, Workers workers) {
    return probabilities(model, least, STRIP_CELLS, workers);
  }

  public static SparseMatrix probabilities(
      PairOdds model, double least, int stripCells, Workers workers) {
    return new ForwardBackward(model, least, workers).run(stripCells);
  }

  private SparseMatrix run(int stripCells) {
    Deque<Scan.Mark> marks = new ArrayDeque<>();
    Deque<Values> strip = new ArrayDeque<>();
    for (int x = 0, cells = stripCells; x < rows; x++) {
      if (cells >= stripCells) {
        marks.push(forward.mark());
        strip.clear();
        cells = 0;
      }
      strip.push(advance(x));
      cells += band.to(x) - band.from(x);
    }
    double total = forward.total();
    int exponent = forward.exponent();
    SparseMatrix.Builder pairings = new SparseMatrix.Builder(rows, row.length);
    for (int end = marks.pop().row(); ; ) {
      while (!strip.isEmpty()) {
        join(strip.pop(), total, exponent, pairings);
      }
      if (marks.isEmpty()) {
        return pairings.build();
      }
      Scan.Mark mark = marks.pop();
      forward.returnTo(mark);
      for (int x = mark.row(); x < end; x++) {
        strip.push(advance(x));
      }
      end = mark.row();
    }
  }

  private Values advance(int x) {
    workers.poll();
    int exponent = forward.exponent();
    model.pairings(x, odds);
    forward.advance(odds, row);
    return new Values(
        x,
        exponent,
        Arrays.copyOfRange(odds, band.from(x), band.to(x)),
        Arrays.copyOfRange(row, band.from(x), band.to(x)));
  }

  private void join(Values before, double total, int totalExponent, SparseMatrix.Builder pairings) {
    double scale = Math.scalb(1 / total, before.exponent + backward.exponent() - totalExponent);
    int from = band.from(before.row);
    System.arraycopy(before.pairings, 0, odds, from, before.pairings.length);
    backward.advance(odds, row);
    for (int i = 0; i < before.odds.length; i++) {
      double probability = before.odds[i] * scale * row[from + i] * odds[from + i];
      if (probability >= least) {
        pairings.add(before.row, from + i, (int) Math.round(ONE * Math.min(1, probability)));
      }
    }
  }

  /** One row's odds of each pairing, and its forward values. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Values(int row, int exponent, double[] pairings, double[] odds) {}
}
