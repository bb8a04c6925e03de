package dev.tierstar.posteriors.scan;

import static dev.tierstar.posteriors.scan.Scan.MARGIN;

/** The kernel for short jobs, and for processors without wide vectors. */
final class ScalarKernel implements Kernel {

  @Override
  public void addProducts(
      float[] sums, float[] weights, float[][] rows, int first, int from, int to) {
    float wa = weights[first];
    float wb = weights[first + 1];
    float wc = weights[first + 2];
    float wd = weights[first + 3];
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    for (int y = from; y < to; y++) {
      sums[y] += (wa * a[y] + wb * b[y]) + (wc * c[y] + wd * d[y]);
    }
  }

  @Override
  public void exponentiate(
      float[] scores, float offset, int from, int to, double[] odds, int origin) {
    for (int y = from; y < to; y++) {
      double score = scores[y] + offset;
      double power =
          (score > MOST_SCORE ? MOST_SCORE : score < -MOST_SCORE ? -MOST_SCORE : score) * STEP + 1;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      power *= power;
      odds[origin + y] = power * power;
    }
  }

  @Override
  public double advance(Scan scan, double[] odds, double[] reaching, int origin) {
    pair(scan, odds, reaching, origin - MARGIN);
    carry(scan, scan.intoShort, scan.acrossShort, scan.shortExtend);
    carry(scan, scan.intoLong, scan.acrossLong, scan.longExtend);
    leave(scan);
    return sum(scan);
  }

  private static void pair(Scan scan, double[] odds, double[] reaching, int origin) {
    double[] ready = scan.ready;
    double[] paired = scan.paired;
    double[] sites = scan.columnSites;
    double[] downLong = scan.downLong;
    double[] intoShort = scan.intoShort;
    double[] intoLong = scan.intoLong;
    double starting = scan.starting;
    double shortOpen = scan.rowSite * scan.shortOpen;
    double longOpen = scan.rowSite * scan.longOpen;
    double turn = scan.turn;
    for (int at = scan.from, end = scan.to; at < end; at++) {
      double before = ready[at] + starting;
      double here = before * odds[origin + at] + PairOdds.FLOOR;
      double opened = here * sites[at];
      reaching[origin + at] = before;
      paired[at] = here;
      intoShort[at] = opened * shortOpen;
      intoLong[at] = opened * longOpen + downLong[at] * turn;
    }
  }

  /** Each gap comes from the one a block before, and from what has opened since. */
  private static void carry(Scan scan, double[] into, double[] across, double extend) {
    double twice = extend * extend;
    double fourTimes = twice * twice;
    int step = scan.step;
    // What has opened in the last cell; and in the last two, as it stood 0, 1 and 2 cells ago.
    double last = 0;
    double lastTwo = 0;
    double oneAgo = 0;
    double twoAgo = 0;
    int at = step > 0 ? scan.from : scan.to - 1;
    for (int left = scan.to - scan.from; left > 0; left--, at += step) {
      across[at] = across[at - BLOCK * step] * fourTimes + (twoAgo * twice + lastTwo);
      twoAgo = oneAgo;
      oneAgo = lastTwo;
      lastTwo = last * extend + into[at];
      last = into[at];
    }
  }

  private static void leave(Scan scan) {
    double[] ready = scan.ready;
    double[] paired = scan.paired;
    double[] sites = scan.columnSites;
    double[] downShort = scan.downShort;
    double[] downLong = scan.downLong;
    double[] intoShort = scan.intoShort;
    double[] acrossShort = scan.acrossShort;
    double[] acrossLong = scan.acrossLong;
    double rowSite = scan.rowSite;
    double longOpen = rowSite * scan.longOpen;
    double shortExtend = scan.shortExtend;
    double longExtend = scan.longExtend;
    double turn = scan.turn;
    int step = scan.step;
    for (int at = scan.from, end = scan.to; at < end; at++) {
      double gaps = (downShort[at] + downLong[at]) + (acrossShort[at] + acrossLong[at]);
      ready[at + step] = sites[at] * rowSite * gaps + paired[at];
      downShort[at] = downShort[at] * shortExtend + intoShort[at];
      downLong[at] =
          downLong[at] * longExtend + (paired[at] * sites[at] * longOpen + acrossLong[at] * turn);
    }
  }

  private static double sum(Scan scan) {
    double[] paired = scan.paired;
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    for (int at = scan.from, end = scan.to; at < end; at += BLOCK) {
      a += paired[at];
      b += paired[at + 1];
      c += paired[at + 2];
      d += paired[at + 3];
    }
    return (a + b) + (c + d);
  }

  @Override
  public int findLikely(Scan scan, double[] reaching, int origin, double least, int[] blocks) {
    double[] paired = scan.paired;
    int count = 0;
    for (int y = scan.from - MARGIN, end = scan.to - MARGIN; y < end; y++) {
      if (paired[MARGIN + y] * reaching[origin + y] >= least) {
        blocks[count++] = y & -BLOCK;
        y |= BLOCK - 1;
      }
    }
    return count;
  }
}
