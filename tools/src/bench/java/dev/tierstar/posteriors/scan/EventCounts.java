package dev.tierstar.posteriors.scan;

import static dev.tierstar.posteriors.scan.Scan.MARGIN;

import dev.tierstar.model.lattice.Band;
import java.util.Arrays;

/**
 * How often each event of a pair model is expected, which is the derivative of the logarithm of all
 * alignments' odds by the logarithm of the event's own. The forward scan of one row and the
 * backward scan of the next meet at the places between them, and each event there is a product of
 * the two.
 */
public final class EventCounts {
  /** By row, and by column from the band's first. */
  public final double[][] pairings;

  public final double[] firstSites;
  public final double[] secondSites;

  /** By sequence and length. */
  public final double[][] heads;

  public final double[][] tails;

  /** These have the short gap and then the long one. */
  public final double[] openings = new double[2];

  public final double[] extensions = new double[2];
  public final double[] switches = new double[1];

  /** This is what the other kinds leave of the two ends. */
  public final double[] bothOverhang = {2};

  private final PairOdds model;
  private final Band band;
  private final int rows;
  private final int columns;

  /** The states that a scan had in one row, by column from the band's first. */
  private static final class Row {
    final int exponent;
    final double[] downShort;
    final double[] downLong;
    final double[] reaching;
    final double[] paired;
    final double[] acrossShort;
    final double[] acrossLong;

    /** Takes the scan through the row. */
    Row(Scan scan, int from, double[] odds) {
      int first = MARGIN + from;
      int end = first + odds.length;
      exponent = scan.exponent();
      downShort = Arrays.copyOfRange(scan.downShort, first, end);
      downLong = Arrays.copyOfRange(scan.downLong, first, end);
      reaching = new double[odds.length];
      scan.advance(odds, reaching, -from);
      paired = Arrays.copyOfRange(scan.paired, first, end);
      acrossShort = Arrays.copyOfRange(scan.acrossShort, first, end);
      acrossLong = Arrays.copyOfRange(scan.acrossLong, first, end);
    }
  }

  /** Takes the odds of the pairings in place of the model's, as {@link #oddsOf} gives them. */
  public EventCounts(PairOdds model, double[][] odds, Kernel kernel) {
    this.model = model;
    this.band = model.band();
    this.rows = odds.length;
    this.columns = model.secondSites().length - 1;
    this.pairings = new double[rows][];
    this.firstSites = new double[rows + 1];
    this.secondSites = new double[columns + 1];
    this.heads = new double[][] {new double[rows], new double[columns]};
    this.tails = new double[][] {new double[rows], new double[columns]};
    Scan forward = new Scan(model, false, kernel);
    Scan backward = new Scan(model, true, kernel);
    Row[] before = new Row[rows];
    Arrays.setAll(before, x -> new Row(forward, band.from(x), odds[x]));
    for (int x = rows - 1; x >= 0; x--) {
      Row after = new Row(backward, band.from(x), odds[x]);
      countPairings(x, before[x], after, forward);
      if (x > 0) {
        countGaps(x, before[x - 1], after, share(before[x - 1].exponent + after.exponent, forward));
      }
    }
  }

  /** Returns the odds of a model's pairings: by row, and by column from the band's first. */
  public static double[][] oddsOf(PairOdds model) {
    Band band = model.band();
    double[][] odds = new double[band.rows()][];
    for (int x = 0; x < odds.length; x++) {
      odds[x] = new double[PairingBands.inBlocks(band.to(x)) - band.from(x)];
      model.pairings(x, odds[x], -band.from(x));
      Arrays.fill(odds[x], band.to(x) - band.from(x), odds[x].length, 0);
    }
    return odds;
  }

  /** Turns each count into how it has changed since some others, by a unit of change. */
  public void subtract(EventCounts before, double unit) {
    double[][][] own = all();
    double[][][] other = before.all();
    for (int kind = 0; kind < own.length; kind++) {
      for (int row = 0; row < own[kind].length; row++) {
        double[] counts = own[kind][row];
        for (int i = 0; i < counts.length; i++) {
          counts[i] = (counts[i] - other[kind][row][i]) / unit;
        }
      }
    }
  }

  private double[][][] all() {
    return new double[][][] {
      pairings,
      heads,
      tails,
      {firstSites, secondSites, openings, extensions, switches, bothOverhang}
    };
  }

  /** Returns a power of two as a share of all alignments' odds. */
  private static double share(int exponent, Scan forward) {
    return Math.scalb(1 / forward.total(), exponent - forward.exponent());
  }

  private void countPairings(int x, Row before, Row after, Scan forward) {
    double ofBoth = share(before.exponent + after.exponent, forward);
    double ofHead = share(after.exponent, forward);
    double ofTail = share(before.exponent, forward);
    int from = band.from(x);
    double[] counts = new double[band.to(x) - from];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = before.reaching[i] * ofBoth * after.paired[i];
    }
    pairings[x] = counts;
    for (int y = from; y < band.to(x) && (x == 0 || y == 0); y++) {
      countEnd(heads, model.head(), x, y, after.paired[y - from] * ofHead);
    }
    for (int y = band.to(x) - 1; y >= from && (x == rows - 1 || y == columns - 1); y--) {
      countEnd(
          tails, model.tail(), rows - 1 - x, columns - 1 - y, before.paired[y - from] * ofTail);
    }
  }

  /**
   * Counts an end at which one sequence at most overhangs. {@code rest} is the share of the
   * alignments that have it, without its own odds.
   */
  private void countEnd(double[][] counts, PairOdds.End end, int first, int second, double rest) {
    double count = rest * end.of(first, second);
    counts[first > 0 ? 0 : 1][first + second] += count;
    bothOverhang[0] -= count;
  }

  /** Counts the events at the places before row x. Each scan has opened a gap that both are in. */
  private void countGaps(int x, Row before, Row after, double share) {
    double intoShort = 0;
    double intoLong = 0;
    double closing = 0;
    double inShort = 0;
    double inLong = 0;
    double turning = 0;
    double rowSite = share * model.firstSites()[x];
    double[] columnSites = model.secondSites();
    int above = band.from(x - 1) + 1;
    int below = band.from(x);
    int end = Math.min(band.to(x - 1) + 1, band.to(x));
    for (int y = Math.max(above, below); y < end; y++) {
      int i = y - above;
      int j = y - below;
      double site = rowSite * columnSites[y];
      double toShort = site * before.paired[i] * (after.downShort[j] + after.acrossShort[j]);
      double toLong = site * before.paired[i] * (after.downLong[j] + after.acrossLong[j]);
      double gaps =
          before.downShort[i] + before.acrossShort[i] + before.downLong[i] + before.acrossLong[i];
      double fromGaps = site * gaps * after.paired[j];
      intoShort += toShort;
      intoLong += toLong;
      closing += fromGaps;
      secondSites[y] += toShort + toLong + fromGaps;
      inShort +=
          before.downShort[i] * after.downShort[j] + before.acrossShort[i] * after.acrossShort[j];
      inLong += before.downLong[i] * after.downLong[j] + before.acrossLong[i] * after.acrossLong[j];
      turning +=
          before.downLong[i] * after.acrossLong[j] + before.acrossLong[i] * after.downLong[j];
    }
    openings[0] += intoShort;
    openings[1] += intoLong;
    firstSites[x] += intoShort + intoLong + closing;
    PairOdds.Gap shortGap = model.shortGap();
    double goingOn = share * model.longGap().extend() / model.longGap().open();
    switches[0] += goingOn * turning * model.longSwitch();
    extensions[0] += share * inShort * shortGap.extend() / shortGap.open();
    extensions[1] += goingOn * (inLong + turning * model.longSwitch());
  }
}
