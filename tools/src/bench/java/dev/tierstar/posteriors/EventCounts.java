package dev.tierstar.posteriors;

import dev.tierstar.model.lattice.Band;
import dev.tierstar.posteriors.scan.PairOdds;

/**
 * How often each event of a pair model is expected, which is the derivative of the logarithm of all
 * alignments' odds by the logarithm of the event's own. It runs the forward recurrence, and then
 * takes that recurrence's derivative backwards.
 */
final class EventCounts {
  /** The states of a gap: down or across, and short or long. */
  private static final int GAPS = 4;

  /** By row, and by column from the band's first. */
  final double[][] pairings;

  final double[] firstSites;
  final double[] secondSites;

  /** By {@link Traits#end} and length. */
  final double[][] overhangs;

  /** These have the short gap and then the long one. */
  final double[] openings = new double[2];

  final double[] extensions = new double[2];
  final double[] switches = new double[1];
  final double[] bothOverhang = new double[1];

  private final PairOdds model;
  private final Band band;
  private final double[][] odds;
  private final int rows;
  private final int columns;
  private final double[] open;
  private final double[] extend;
  private final double turn;

  /** By row and cell: the gaps that reach it. */
  private final double[][] gaps;

  /** By row: the power of two that its values are multiples of. */
  private final int[] exponents;

  /** Takes the odds of the pairings in place of the model's, as {@link #pairings} has them. */
  EventCounts(PairOdds model, double[][] odds) {
    this.model = model;
    this.band = model.band();
    this.odds = odds;
    this.rows = odds.length;
    this.columns = model.secondSites().length - 1;
    this.open = new double[] {model.shortGap().open(), model.longGap().open()};
    this.extend = new double[] {model.shortGap().extend(), model.longGap().extend()};
    this.turn = model.longSwitch() * extend[1];
    this.pairings = new double[rows][];
    this.gaps = new double[rows][];
    this.exponents = new int[rows + 1];
    this.firstSites = new double[rows + 1];
    this.secondSites = new double[columns + 1];
    this.overhangs = new double[Traits.ENDS][Math.max(rows, columns)];
    backward(forward());
  }

  /** Turns each count into how it has changed since some others, by a unit of change. */
  void subtract(EventCounts before, double unit) {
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
      pairings, overhangs, {firstSites, secondSites, openings, extensions, switches, bothOverhang}
    };
  }

  /** Leaves the forward values where the counts of the pairings will be, and returns the total. */
  private double forward() {
    double[] ready = new double[columns + 1];
    double[] downShort = new double[columns];
    double[] downLong = new double[columns];
    double[] columnSites = model.secondSites();
    double total = 0;
    for (int x = 0; x < rows; x++) {
      int from = band.from(x);
      double[] paired = new double[odds[x].length];
      double[] reaching = new double[GAPS * paired.length];
      double unit = unit(x);
      double diagonal = ready[from];
      double acrossShort = 0;
      double acrossLong = 0;
      ready[from] = 0;
      for (int i = 0, y = from; i < paired.length; i++, y++) {
        double site = model.firstSites()[x + 1] * columnSites[y + 1];
        paired[i] = (diagonal + unit * model.head().of(x, y)) * odds[x][i] + PairOdds.FLOOR;
        total += paired[i] * model.tail().of(rows - 1 - x, columns - 1 - y);
        reaching[GAPS * i] = downShort[y];
        reaching[GAPS * i + 1] = downLong[y];
        reaching[GAPS * i + 2] = acrossShort;
        reaching[GAPS * i + 3] = acrossLong;
        diagonal = ready[y + 1];
        ready[y + 1] = paired[i] + site * (downShort[y] + downLong[y] + acrossShort + acrossLong);
        downShort[y] = downShort[y] * extend[0] + paired[i] * site * open[0];
        double down = downLong[y];
        downLong[y] = down * extend[1] + acrossLong * turn + paired[i] * site * open[1];
        acrossShort = acrossShort * extend[0] + paired[i] * site * open[0];
        acrossLong = acrossLong * extend[1] + down * turn + paired[i] * site * open[1];
      }
      pairings[x] = paired;
      gaps[x] = reaching;
      int shift = Math.getExponent(total) > Long.SIZE ? Math.getExponent(total) : 0;
      exponents[x + 1] = exponents[x] + shift;
      total = Math.scalb(total, -shift);
      scale(-shift, ready, downShort, downLong);
    }
    return total;
  }

  private void backward(double total) {
    double[] ready = new double[columns + 1];
    double[] downShort = new double[columns];
    double[] downLong = new double[columns];
    double[] columnSites = model.secondSites();
    for (int x = rows - 1; x >= 0; x--) {
      scale(exponents[x] - exponents[x + 1], ready, downShort, downLong);
      double ending = Math.scalb(1 / total, Math.max(-800, exponents[x] - exponents[rows]));
      double unit = unit(x);
      double[] paired = pairings[x];
      double[] reaching = gaps[x];
      double acrossShort = 0;
      double acrossLong = 0;
      double next = ready[band.to(x)];
      ready[band.to(x)] = 0;
      for (int i = paired.length - 1, y = band.to(x) - 1, at = GAPS * i;
          i >= 0;
          i--, y--, at -= GAPS) {
        double site = model.firstSites()[x + 1] * columnSites[y + 1];
        double toShort = site * open[0] * (downShort[y] + acrossShort);
        double toLong = site * open[1] * (downLong[y] + acrossLong);
        double ends = ending * model.tail().of(rows - 1 - x, columns - 1 - y);
        double onward = next + toShort + toLong + ends + PairOdds.FLOOR;
        double closing = site * next;
        double atSite =
            paired[i] * (toShort + toLong)
                + closing * (reaching[at] + reaching[at + 1] + reaching[at + 2] + reaching[at + 3]);
        firstSites[x + 1] += atSite;
        secondSites[y + 1] += atSite;
        openings[0] += paired[i] * toShort;
        openings[1] += paired[i] * toLong;
        extensions[0] += extend[0] * (reaching[at] * downShort[y] + reaching[at + 2] * acrossShort);
        double switched = turn * (reaching[at + 1] * acrossLong + reaching[at + 3] * downLong[y]);
        switches[0] += switched;
        extensions[1] +=
            switched + extend[1] * (reaching[at + 1] * downLong[y] + reaching[at + 3] * acrossLong);
        downShort[y] = downShort[y] * extend[0] + closing;
        double down = downLong[y];
        downLong[y] = down * extend[1] + acrossLong * turn + closing;
        acrossShort = acrossShort * extend[0] + closing;
        acrossLong = acrossLong * extend[1] + down * turn + closing;
        next = ready[y];
        ready[y] = onward * odds[x][i];
        countEnd(true, x, y, unit * model.head().of(x, y) * ready[y]);
        countEnd(false, rows - 1 - x, columns - 1 - y, paired[i] * ends);
        paired[i] *= onward;
      }
    }
  }

  private void countEnd(boolean head, int ofFirst, int ofSecond, double count) {
    if (ofFirst > 0 && ofSecond > 0) {
      bothOverhang[0] += count;
    } else {
      overhangs[Traits.end(head, ofFirst > 0)][ofFirst + ofSecond] += count;
    }
  }

  private double unit(int x) {
    return exponents[x] > 600 ? 0 : Math.scalb(1.0, -exponents[x]);
  }

  private static void scale(int shift, double[]... arrays) {
    double factor = Math.scalb(1.0, shift);
    for (int array = 0; shift != 0 && array < arrays.length; array++) {
      for (int i = 0; i < arrays[array].length; i++) {
        arrays[array][i] = arrays[array][i] < PairOdds.FLOOR ? 0 : arrays[array][i] * factor;
      }
    }
  }
}
