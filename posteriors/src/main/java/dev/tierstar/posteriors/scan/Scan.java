package dev.tierstar.posteriors.scan;

import dev.tierstar.model.lattice.Band;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The forward or the backward recurrence of a pair model, a row at a time. The model is symmetric,
 * so the two differ only in their direction.
 *
 * <p>A row's values are kept as multiples of a power of two, which rescaling changes without
 * rounding.
 *
 * <p>Only the gaps along a row depend on the cell before. The rest is in loops that read and write
 * every array at the same index, which is the form that the JIT turns into vector instructions.
 * They round as plain ones do.
 */
final class Scan {
  private static final int LARGEST_EXPONENT = 64;

  /** A start counts as at least 2 to minus this, for the same reason as {@link PairOdds#FLOOR}. */
  private static final int FAINTEST_START = 800;

  private final Band band;
  private final int step;
  private final int rows;
  private final int columns;
  private final PairOdds.Gap shortGap;
  private final PairOdds.Gap longGap;
  private final double longSwitch;
  private final PairOdds.End start;
  private final PairOdds.End finish;
  private final double[] rowSites;

  /** By column: the factor of the place after it, in this scan's direction. */
  private final double[] columnSites;

  /**
   * By column: the odds of all ways to a pairing in the next row, and to a short and a long gap
   * below the column.
   */
  private final double[][] ready;

  // By column, of the row in hand: its pairings, and the short and long gaps along it.
  private final double[] paired;
  private final double[] acrossShort;
  private final double[] acrossLong;

  /** The odds of the alignments that have ended. */
  private double ended;

  private int exponent;

  /** The rows that have been taken. */
  private int taken;

  /** A row that the scan can return to. */
  @SuppressWarnings("ArrayRecordComponent")
  record Mark(int row, int exponent, double ended, double[][] ready) {}

  Scan(PairOdds model, boolean backward) {
    this.band = model.band();
    this.step = backward ? -1 : 1;
    this.rowSites = model.firstSites();
    this.rows = rowSites.length - 1;
    this.columns = model.secondSites().length - 1;
    this.columnSites = Arrays.copyOfRange(model.secondSites(), backward ? 0 : 1, columns + 1);
    this.shortGap = model.shortGap();
    this.longGap = model.longGap();
    this.longSwitch = model.longSwitch() * longGap.extend();
    this.start = backward ? model.tail() : model.head();
    this.finish = backward ? model.head() : model.tail();
    this.ready = new double[3][columns];
    this.paired = new double[columns];
    this.acrossShort = new double[columns];
    this.acrossLong = new double[columns];
  }

  /** Returns the power of two that the next row's values are multiples of. */
  int exponent() {
    return exponent;
  }

  /** Returns the odds of all alignments, as such a multiple, after the last row. */
  double total() {
    return ended;
  }

  /**
   * Takes the next row, with the odds of its band's pairings. Writes the odds of all ways to each
   * of those, without its own. Both arrays are by column.
   */
  void advance(double[] odds, double[] reaching) {
    int x = step > 0 ? taken : rows - 1 - taken;
    int from = band.from(x);
    int to = band.to(x);
    double rowSite = rowSites[step > 0 ? x + 1 : x];
    enter(reaching, from, to);
    pair(odds, reaching, rowSite, from, to);
    double sum = step > 0 ? runRight(from, to) : runLeft(from, to);
    noteEnds(from, to, sum);
    leave(rowSite, from, to);
    rescale(sum + ended, Math.max(0, from - 1), Math.min(columns, to + 1));
    taken++;
  }

  /** An alignment may begin at any pairing. */
  private void enter(double[] reaching, int from, int to) {
    int edge = step > 0 ? 0 : columns - 1;
    double unit = Math.scalb(1.0, -Math.min(exponent, FAINTEST_START));
    double both = unit * start.both();
    double[] pairing = ready[0];
    for (int y = from; y < to; y++) {
      reaching[y] = pairing[y] + both;
    }
    for (int y = from; taken == 0 && y < to; y++) {
      reaching[y] = start.of(0, Math.abs(y - edge));
    }
    if (edge >= from && edge < to) {
      reaching[edge] = unit * start.of(taken, 0);
    }
  }

  /** Leaves what each cell adds to the gaps along the row where those will be. */
  private void pair(double[] odds, double[] reaching, double rowSite, int from, int to) {
    double shortOpen = rowSite * shortGap.open();
    double longOpen = rowSite * longGap.open();
    double turn = longSwitch;
    double[] here = paired;
    double[] sites = columnSites;
    double[] downLong = ready[2];
    double[] intoShort = acrossShort;
    double[] intoLong = acrossLong;
    for (int y = from; y < to; y++) {
      here[y] = reaching[y] * odds[y] + PairOdds.FLOOR;
    }
    for (int y = from; y < to; y++) {
      intoShort[y] = here[y] * sites[y] * shortOpen;
    }
    for (int y = from; y < to; y++) {
      intoLong[y] = here[y] * sites[y] * longOpen + downLong[y] * turn;
    }
  }

  /** Carries the gaps along the row, and returns the sum of its pairings. */
  private double runRight(int from, int to) {
    double shortExtend = shortGap.extend();
    double longExtend = longGap.extend();
    double inShort = 0;
    double inLong = 0;
    double sum = 0;
    for (int y = from; y < to; y++) {
      double nextShort = inShort * shortExtend + acrossShort[y];
      double nextLong = inLong * longExtend + acrossLong[y];
      acrossShort[y] = inShort;
      acrossLong[y] = inLong;
      inShort = nextShort;
      inLong = nextLong;
      sum += paired[y];
    }
    return sum;
  }

  /** The JIT drops the checks of the indexes only from a loop whose direction it knows. */
  private double runLeft(int from, int to) {
    double shortExtend = shortGap.extend();
    double longExtend = longGap.extend();
    double inShort = 0;
    double inLong = 0;
    double sum = 0;
    for (int y = to - 1; y >= from; y--) {
      double nextShort = inShort * shortExtend + acrossShort[y];
      double nextLong = inLong * longExtend + acrossLong[y];
      acrossShort[y] = inShort;
      acrossLong[y] = inLong;
      inShort = nextShort;
      inLong = nextLong;
      sum += paired[y];
    }
    return sum;
  }

  /** Hands the row on to the next, whose pairings are one column further. */
  private void leave(double rowSite, int from, int to) {
    double shortOpen = rowSite * shortGap.open();
    double longOpen = rowSite * longGap.open();
    double shortExtend = shortGap.extend();
    double longExtend = longGap.extend();
    double turn = longSwitch;
    double[] here = paired;
    double[] sites = columnSites;
    double[] downShort = ready[1];
    double[] downLong = ready[2];
    double[] next = acrossShort;
    double[] along = acrossLong;
    for (int y = from; y < to; y++) {
      next[y] = here[y] + rowSite * sites[y] * (downShort[y] + downLong[y] + next[y] + along[y]);
    }
    for (int y = from; y < to; y++) {
      downShort[y] = downShort[y] * shortExtend + here[y] * sites[y] * shortOpen;
    }
    for (int y = from; y < to; y++) {
      downLong[y] = downLong[y] * longExtend + here[y] * sites[y] * longOpen + along[y] * turn;
    }
    int first = Math.max(0, from + step);
    ready[0][step > 0 ? from : to - 1] = 0;
    System.arraycopy(next, first - step, ready[0], first, Math.min(columns, to + step) - first);
  }

  Mark mark() {
    int from = band.from(taken);
    int to = band.to(taken);
    return new Mark(
        taken,
        exponent,
        ended,
        Stream.of(ready)
            .map(values -> Arrays.copyOfRange(values, from, to))
            .toArray(double[][]::new));
  }

  /** Only a forward scan can return. */
  void returnTo(Mark mark) {
    taken = mark.row;
    exponent = mark.exponent;
    ended = mark.ended;
    for (int state = 0; state < ready.length; state++) {
      Arrays.fill(ready[state], 0);
      System.arraycopy(
          mark.ready[state], 0, ready[state], band.from(taken), mark.ready[state].length);
    }
  }

  /** {@code sum} is that of the row's pairings. */
  private void noteEnds(int from, int to, double sum) {
    int left = rows - 1 - taken;
    int edge = step > 0 ? columns - 1 : 0;
    if (left == 0) {
      for (int y = from; y < to; y++) {
        ended += paired[y] * finish.of(0, Math.abs(y - edge));
      }
      return;
    }
    double atEdge = edge >= from && edge < to ? paired[edge] : 0;
    ended += Math.max(0, sum - atEdge) * finish.both() + atEdge * finish.of(left, 0);
  }

  private void rescale(double magnitude, int from, int to) {
    int shift = Math.getExponent(magnitude);
    if (shift > LARGEST_EXPONENT) {
      double factor = Math.scalb(1.0, -shift);
      for (double[] values : ready) {
        for (int at = from; at < to; at++) {
          values[at] *= factor;
        }
      }
      ended *= factor;
      exponent += shift;
    }
  }
}
