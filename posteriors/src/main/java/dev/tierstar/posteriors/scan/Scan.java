package dev.tierstar.posteriors.scan;

import static dev.tierstar.posteriors.scan.Kernel.BLOCK;

import dev.tierstar.model.lattice.Band;
import java.util.Arrays;

/**
 * The forward or the backward recurrence of a pair model, a row at a time. The model is symmetric,
 * so the two differ only in their direction. A {@link Kernel} does the arithmetic.
 *
 * <p>A row's values are kept as multiples of a power of two, which rescaling changes without
 * rounding. They are doubles because one row may hold both a strong match and the faint beginning
 * of a stronger one, as where a domain is repeated, and those can be further apart than floats
 * reach.
 */
public final class Scan {
  /** The arrays have a column at its number plus this, and as many places after the last block. */
  static final int MARGIN = BLOCK;

  private static final int LARGEST_EXPONENT = 64;

  /** A start counts as at least 2 to minus this, for the same reason as {@link PairOdds#FLOOR}. */
  private static final int FAINTEST_START = 800;

  final int step;
  final double shortOpen;
  final double shortExtend;
  final double longOpen;
  final double longExtend;

  /** The odds that a long gap goes on in the other sequence. */
  final double turn;

  /** By column: the factor of the place after it, in this scan's direction. */
  final double[] columnSites;

  // By column: the odds of all ways to a pairing in the next row, and to a gap below the column.
  final double[] ready;
  final double[] downShort;
  final double[] downLong;

  // By column, of the row in hand: its pairings, the gaps along it, and what opens those.
  final double[] paired;
  final double[] acrossShort;
  final double[] acrossLong;
  final double[] intoShort;
  final double[] intoLong;

  /** Scratch space for a kernel. */
  final double[] block = new double[BLOCK];

  // Of the row in hand: its places in the arrays, its factor, and the odds of starting in it.
  int from;
  int to;
  double rowSite;
  double starting;

  private final Kernel kernel;
  private final Band band;
  private final int rows;
  private final int columns;
  private final PairOdds.End start;
  private final PairOdds.End finish;
  private final double[] rowSites;

  /** The odds of the alignments that have ended. */
  private double ended;

  private int exponent;

  /** The rows that have been taken. */
  private int taken;

  /** A row that the scan can return to. */
  @SuppressWarnings("ArrayRecordComponent")
  record Mark(int row, int exponent, double ended, double[][] states) {}

  Scan(PairOdds model, boolean backward, Kernel kernel) {
    this.kernel = kernel;
    this.band = model.band();
    this.step = backward ? -1 : 1;
    this.rowSites = model.firstSites();
    this.rows = rowSites.length - 1;
    this.columns = model.secondSites().length - 1;
    this.shortOpen = model.shortGap().open();
    this.shortExtend = model.shortGap().extend();
    this.longOpen = model.longGap().open();
    this.longExtend = model.longGap().extend();
    this.turn = model.longSwitch() * longExtend;
    this.start = backward ? model.tail() : model.head();
    this.finish = backward ? model.head() : model.tail();
    int length = PairingBands.inBlocks(columns) + 2 * MARGIN;
    this.columnSites = new double[length];
    this.ready = new double[length];
    this.downShort = new double[length];
    this.downLong = new double[length];
    this.paired = new double[length];
    this.acrossShort = new double[length];
    this.acrossLong = new double[length];
    this.intoShort = new double[length];
    this.intoLong = new double[length];
    System.arraycopy(model.secondSites(), backward ? 0 : 1, columnSites, MARGIN, columns);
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
   * of those, without its own. Both arrays have a column at origin + its number, and may be one.
   */
  void advance(double[] odds, double[] reaching, int origin) {
    int x = step > 0 ? taken : rows - 1 - taken;
    from = MARGIN + band.from(x);
    to = MARGIN + PairingBands.inBlocks(band.to(x));
    rowSite = rowSites[step > 0 ? x + 1 : x];
    enter();
    double sum = kernel.advance(this, odds, reaching, origin);
    ready[step > 0 ? from : to - 1] = 0;
    noteEnds(sum);
    rescale(sum + ended);
    taken++;
  }

  /** An alignment may begin at any pairing, and no gap comes into a row from beside its band. */
  private void enter() {
    int edge = MARGIN + (step > 0 ? 0 : columns - 1);
    double unit = Math.scalb(1.0, -Math.min(exponent, FAINTEST_START));
    starting = taken == 0 ? 0 : unit * start.both();
    for (int at = from; taken == 0 && at < Math.min(to, MARGIN + columns); at++) {
      ready[at] = start.of(0, Math.abs(at - edge));
    }
    if (edge >= from && edge < to) {
      ready[edge] = unit * start.of(taken, 0) - starting;
    }
    for (int i = 0, at = step > 0 ? from - BLOCK : to; i < BLOCK; i++, at++) {
      intoShort[at] = 0;
      intoLong[at] = 0;
      acrossShort[at] = 0;
      acrossLong[at] = 0;
    }
  }

  /** {@code sum} is that of the row's pairings. */
  private void noteEnds(double sum) {
    int left = rows - 1 - taken;
    int edge = MARGIN + (step > 0 ? columns - 1 : 0);
    if (left == 0) {
      for (int at = from; at < Math.min(to, MARGIN + columns); at++) {
        ended += paired[at] * finish.of(0, Math.abs(at - edge));
      }
      return;
    }
    double atEdge = edge >= from && edge < to ? paired[edge] : 0;
    ended += Math.max(0, sum - atEdge) * finish.both() + atEdge * finish.of(left, 0);
  }

  private void rescale(double magnitude) {
    int shift = Math.getExponent(magnitude);
    if (shift > LARGEST_EXPONENT) {
      double factor = Math.scalb(1.0, -shift);
      for (int at = from - 1; at <= to; at++) {
        ready[at] *= factor;
        downShort[at] *= factor;
        downLong[at] *= factor;
      }
      ended *= factor;
      exponent += shift;
    }
  }

  Mark mark() {
    double[][] states = {ready, downShort, downLong};
    for (int state = 0; state < states.length; state++) {
      states[state] =
          Arrays.copyOfRange(
              states[state],
              MARGIN + band.from(taken),
              Math.max(to + 1, MARGIN + band.from(taken)));
    }
    return new Mark(taken, exponent, ended, states);
  }

  /** Only a forward scan can return. */
  void returnTo(Mark mark) {
    taken = mark.row;
    exponent = mark.exponent;
    ended = mark.ended;
    double[][] states = {ready, downShort, downLong};
    for (int state = 0; state < states.length; state++) {
      double[] saved = mark.states[state];
      Arrays.fill(states[state], 0);
      System.arraycopy(saved, 0, states[state], MARGIN + band.from(taken), saved.length);
    }
  }
}
