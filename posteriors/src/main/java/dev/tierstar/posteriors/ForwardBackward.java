package dev.tierstar.posteriors;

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
  private final ForwardScan forward;
  private final ForwardScan backward;
  private final Workers workers;
  private final double[] row;

  private ForwardBackward(PairOdds model, double least, Workers workers) {
    this.model = model;
    this.least = least;
    this.band = model.band();
    this.forward = new ForwardScan(model, false);
    this.backward = new ForwardScan(model, true);
    this.workers = workers;
    this.row = new double[forward.columns()];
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
    Deque<ForwardScan.Mark> marks = new ArrayDeque<>();
    Deque<Values> strip = new ArrayDeque<>();
    for (int x = 0, cells = stripCells; x < forward.rows(); x++) {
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
    SparseMatrix.Builder pairings = new SparseMatrix.Builder(forward.rows(), row.length);
    for (int end = marks.pop().row(); ; ) {
      while (!strip.isEmpty()) {
        join(strip.pop(), total, exponent, pairings);
      }
      if (marks.isEmpty()) {
        return pairings.build();
      }
      ForwardScan.Mark mark = marks.pop();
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
    model.pairings(x, row);
    double[] pairings = Arrays.copyOfRange(row, band.from(x), band.to(x));
    forward.advance(pairings, row);
    return new Values(x, exponent, pairings, Arrays.copyOfRange(row, band.from(x), band.to(x)));
  }

  private void join(Values before, double total, int totalExponent, SparseMatrix.Builder pairings) {
    double scale = Math.scalb(1 / total, before.exponent + backward.exponent() - totalExponent);
    backward.advance(before.pairings, row);
    int from = band.from(before.row);
    for (int i = 0; i < before.odds.length; i++) {
      double probability = before.odds[i] * scale * row[row.length - 1 - from - i];
      if (probability >= least) {
        pairings.add(before.row, from + i, (int) Math.round(ONE * Math.min(1, probability)));
      }
    }
  }

  /** One row's odds of each pairing, and its forward values. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Values(int row, int exponent, double[] pairings, double[] odds) {}
}
