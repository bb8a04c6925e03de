package dev.tierstar.posteriors;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The forward recurrence of a pair model, a row at a time. The model is symmetric, so the backward
 * recurrence is the same one run on the reversed sequences.
 *
 * <p>A row's values are kept as multiples of a power of two, which rescaling changes without
 * rounding.
 */
final class ForwardScan {
  /** Keeps values from becoming denormal, which is slow, and is far too small to matter. */
  private static final double FLOOR = 1e-250;

  private static final int LARGEST_EXPONENT = 64;

  private final PairOdds model;
  private final boolean reversed;
  private final int rows;
  private final int columns;
  private final double[] rowSites;
  private final double[] columnSites;
  private final double[] odds;

  /**
   * By place in the second sequence: the odds of all ways to the next row's pairing, short gap and
   * long gap.
   */
  private final double[][] ready;

  /**
   * The odds of the rows so far as a leading end gap, and of the alignments that have ended in the
   * last column.
   */
  private double waiting;

  private double ended;
  private double endedHere;
  private int exponent;
  private int row;

  /** A row that the scan can return to. */
  @SuppressWarnings("ArrayRecordComponent")
  record Mark(int row, int exponent, double waiting, double[][] ready) {}

  ForwardScan(PairOdds model, boolean reversed) {
    this.model = model;
    this.reversed = reversed;
    this.rowSites = model.firstSites();
    this.columnSites = model.secondSites();
    this.rows = rowSites.length - 1;
    this.columns = columnSites.length - 1;
    if (reversed) {
      reverse(rowSites);
      reverse(columnSites);
    }
    this.odds = new double[columns];
    this.ready = new double[3][columns + 1];
    double start = 1;
    for (int y = 0; y < to(0); y++) {
      ready[0][y] = start;
      start = y == 0 ? model.endGap().open() : start * model.endGap().extend() + FLOOR;
    }
    this.waiting = model.endGap().open();
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  /** Returns the power of two that the next row's values are multiples of. */
  int exponent() {
    return exponent;
  }

  /**
   * Takes the next row, with the odds of its band's pairings in the sequence's own order. Writes,
   * by the second sequence's residues in this scan's direction, the odds of all ways to each
   * pairing: with the pairing's own odds if {@code reversed}, and otherwise without.
   */
  void advance(double[] pairings, double[] reaching) {
    int from = from(row);
    int to = to(row);
    if (reversed) {
      for (int y = from; y < to; y++) {
        odds[y] = pairings[to - 1 - y];
      }
    } else {
      System.arraycopy(pairings, 0, odds, from, to - from);
    }
    double[] pairing = ready[0];
    double[] downShort = ready[1];
    double[] downLong = ready[2];
    double shortOpen = model.shortGap().open();
    double shortExtend = model.shortGap().extend();
    double longOpen = model.longGap().open();
    double longExtend = model.longGap().extend();
    double rowSite = rowSites[row + 1];
    double diagonal = pairing[from];
    double acrossShort = 0;
    double acrossLong = 0;
    double total = 0;
    for (int y = from; y < to; y++) {
      double paired = diagonal * odds[y] + FLOOR;
      double site = rowSite * columnSites[y + 1];
      double opening = paired * site;
      reaching[y] = diagonal;
      diagonal = pairing[y + 1];
      pairing[y + 1] =
          paired + site * ((downShort[y + 1] + downLong[y + 1]) + (acrossShort + acrossLong));
      downShort[y + 1] = downShort[y + 1] * shortExtend + opening * shortOpen;
      downLong[y + 1] = downLong[y + 1] * longExtend + opening * longOpen;
      acrossShort = acrossShort * shortExtend + opening * shortOpen;
      acrossLong = acrossLong * longExtend + opening * longOpen;
      total += paired + downLong[y + 1];
    }
    pairing[from] = from == 0 ? waiting : 0;
    noteEnds(reaching, from, to);
    for (int y = from; reversed && y < to; y++) {
      reaching[y] *= odds[y];
    }
    rescale(total + pairing[from] + ended, from, to);
    row++;
  }

  /**
   * Returns the odds of all alignments, as a multiple of 2 to the {@link #exponent}, after the last
   * row.
   */
  double total() {
    return ended + endedHere;
  }

  Mark mark() {
    return new Mark(
        row,
        exponent,
        waiting,
        Stream.of(ready)
            .map(values -> Arrays.copyOfRange(values, from(row), to(row) + 1))
            .toArray(double[][]::new));
  }

  void returnTo(Mark mark) {
    row = mark.row;
    exponent = mark.exponent;
    waiting = mark.waiting;
    ended = 0;
    endedHere = 0;
    for (int state = 0; state < ready.length; state++) {
      System.arraycopy(mark.ready[state], 0, ready[state], from(row), mark.ready[state].length);
      Arrays.fill(ready[state], to(row) + 1, columns + 1, 0);
    }
  }

  /**
   * An alignment ends with a pairing in the last row or column, and an end gap for what is left.
   */
  private void noteEnds(double[] reaching, int from, int to) {
    PairOdds.Gap gap = model.endGap();
    waiting = from == 0 ? waiting * gap.extend() + FLOOR : 0;
    ended = ended * gap.extend() + endedHere * gap.open() + FLOOR;
    endedHere = to == columns ? reaching[to - 1] * odds[to - 1] : 0;
    if (row == rows - 1) {
      double overhang = 0;
      for (int y = from; y < columns - 1; y++) {
        overhang = overhang * gap.extend() + (y < to ? reaching[y] * odds[y] * gap.open() : 0);
      }
      ended += overhang;
    }
  }

  private void rescale(double magnitude, int from, int to) {
    int shift = Math.getExponent(magnitude);
    if (Math.abs(shift) > LARGEST_EXPONENT) {
      double factor = Math.scalb(1.0, -shift);
      for (double[] values : ready) {
        for (int y = from; y <= to; y++) {
          values[y] *= factor;
        }
      }
      waiting *= factor;
      ended *= factor;
      endedHere *= factor;
      exponent += shift;
    }
  }

  private int from(int x) {
    return reversed ? columns - model.band().to(rows - 1 - x) : model.band().from(x);
  }

  private int to(int x) {
    return reversed ? columns - model.band().from(rows - 1 - x) : model.band().to(x);
  }

  private static void reverse(double[] values) {
    for (int low = 0, high = values.length - 1; low < high; low++, high--) {
      double swapped = values[low];
      values[low] = values[high];
      values[high] = swapped;
    }
  }
}
