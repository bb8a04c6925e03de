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

  /** It does in one loop what the vector kernel does in four, since here memory is the cost. */
  @Override
  public double advance(Scan scan, double[] odds, double[] reaching, int origin) {
    double[] ready = scan.ready;
    double[] paired = scan.paired;
    double[] sites = scan.columnSites;
    double[] downShort = scan.downShort;
    double[] downLong = scan.downLong;
    double[] acrossShort = scan.acrossShort;
    double[] acrossLong = scan.acrossLong;
    double shortOpen = scan.rowSite * scan.shortOpen;
    double longOpen = scan.rowSite * scan.longOpen;
    double shortTwice = scan.shortExtend * scan.shortExtend;
    double longTwice = scan.longExtend * scan.longExtend;
    // Of each kind of gap: what opened in the last cell, and in the last two as of 0 to 2 cells
    // ago.
    double lastShort = 0;
    double short0 = 0;
    double short1 = 0;
    double short2 = 0;
    double lastLong = 0;
    double long0 = 0;
    double long1 = 0;
    double long2 = 0;
    int step = scan.step;
    int at = step > 0 ? scan.from : scan.to - 1;
    double diagonal = ready[at];
    for (int left = scan.to - scan.from; left > 0; left--, at += step) {
      double before = diagonal + scan.starting;
      double here = before * odds[origin - MARGIN + at] + PairOdds.FLOOR;
      reaching[origin - MARGIN + at] = before;
      paired[at] = here;

      // A gap along the row comes from the one a block before, and from what has opened since.
      double alongShort =
          acrossShort[at - BLOCK * step] * (shortTwice * shortTwice)
              + (short2 * shortTwice + short0);
      double alongLong =
          acrossLong[at - BLOCK * step] * (longTwice * longTwice) + (long2 * longTwice + long0);
      acrossShort[at] = alongShort;
      acrossLong[at] = alongLong;

      double site = sites[at];
      double inShort = downShort[at];
      double inLong = downLong[at];
      diagonal = ready[at + step];
      ready[at + step] =
          site * scan.rowSite * ((inShort + inLong) + (alongShort + alongLong)) + here;

      double toShort = here * site * shortOpen;
      double toLong = here * site * longOpen;
      downShort[at] = inShort * scan.shortExtend + toShort;
      downLong[at] = inLong * scan.longExtend + (toLong + alongLong * scan.turn);
      toLong += inLong * scan.turn;
      short2 = short1;
      short1 = short0;
      short0 = lastShort * scan.shortExtend + toShort;
      lastShort = toShort;
      long2 = long1;
      long1 = long0;
      long0 = lastLong * scan.longExtend + toLong;
      lastLong = toLong;
    }
    return sum(scan);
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
