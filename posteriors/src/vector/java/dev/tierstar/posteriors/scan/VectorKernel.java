package dev.tierstar.posteriors.scan;

import static dev.tierstar.posteriors.scan.Scan.MARGIN;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The twin of {@link ScalarKernel}. Scores take the processor's widest vectors, and scans a block.
 * The JIT gives up inlining, and boxes every vector, in a method that is much larger than these.
 */
public final class VectorKernel implements Kernel {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() <= PADDING
          ? FloatVector.SPECIES_PREFERRED
          : FloatVector.SPECIES_512;
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;

  @Override
  public void addProducts(
      float[] sums, float[] weights, float[][] rows, int first, int from, int to) {
    FloatVector wa = FloatVector.broadcast(FLOATS, weights[first]);
    FloatVector wb = FloatVector.broadcast(FLOATS, weights[first + 1]);
    FloatVector wc = FloatVector.broadcast(FLOATS, weights[first + 2]);
    FloatVector wd = FloatVector.broadcast(FLOATS, weights[first + 3]);
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    for (int y = from; y < to; y += FLOATS.length()) {
      FloatVector ab =
          FloatVector.fromArray(FLOATS, a, y)
              .mul(wa)
              .add(FloatVector.fromArray(FLOATS, b, y).mul(wb));
      FloatVector cd =
          FloatVector.fromArray(FLOATS, c, y)
              .mul(wc)
              .add(FloatVector.fromArray(FLOATS, d, y).mul(wd));
      FloatVector.fromArray(FLOATS, sums, y).add(ab.add(cd)).intoArray(sums, y);
    }
  }

  @Override
  public void exponentiate(
      float[] scores, float offset, int from, int to, double[] odds, int origin) {
    FloatVector raised = FloatVector.broadcast(FloatVector.SPECIES_128, offset);
    DoubleVector most = broadcast(DOUBLES, MOST_SCORE);
    DoubleVector least = broadcast(DOUBLES, -MOST_SCORE);
    DoubleVector step = broadcast(DOUBLES, STEP);
    DoubleVector one = broadcast(DOUBLES, 1.0);
    for (int y = from; y < to; y += BLOCK) {
      DoubleVector score =
          (DoubleVector)
              FloatVector.fromArray(FloatVector.SPECIES_128, scores, y)
                  .add(raised)
                  .convertShape(VectorOperators.F2D, DOUBLES, 0);
      DoubleVector power =
          score.blend(most, most.lt(score)).blend(least, score.lt(least)).mul(step).add(one);
      power = power.mul(power);
      power = power.mul(power);
      power = power.mul(power);
      power = power.mul(power);
      power = power.mul(power);
      power = power.mul(power);
      power = power.mul(power);
      power.mul(power).intoArray(odds, origin + y);
    }
  }

  @Override
  public double advance(Scan scan, double[] odds, double[] reaching, int origin) {
    double sum = pair(scan, odds, reaching, origin - MARGIN);
    carry(scan, scan.intoShort, scan.acrossShort, scan.shortExtend);
    carry(scan, scan.intoLong, scan.acrossLong, scan.longExtend);
    leave(scan);
    return sum;
  }

  private static double pair(Scan scan, double[] odds, double[] reaching, int origin) {
    double[] ready = scan.ready;
    double[] paired = scan.paired;
    double[] sites = scan.columnSites;
    double[] downLong = scan.downLong;
    double[] intoShort = scan.intoShort;
    double[] intoLong = scan.intoLong;
    DoubleVector starting = broadcast(DOUBLES, scan.starting);
    DoubleVector shortOpen = broadcast(DOUBLES, scan.rowSite * scan.shortOpen);
    DoubleVector longOpen = broadcast(DOUBLES, scan.rowSite * scan.longOpen);
    DoubleVector turn = broadcast(DOUBLES, scan.turn);
    DoubleVector floor = broadcast(DOUBLES, PairOdds.FLOOR);
    DoubleVector sums = broadcast(DOUBLES, 0.0);
    for (int at = scan.from, end = scan.to; at < end; at += BLOCK) {
      DoubleVector before = fromArray(DOUBLES, ready, at).add(starting);
      DoubleVector here = before.mul(fromArray(DOUBLES, odds, origin + at)).add(floor);
      DoubleVector opened = here.mul(fromArray(DOUBLES, sites, at));
      before.intoArray(reaching, origin + at);
      here.intoArray(paired, at);
      opened.mul(shortOpen).intoArray(intoShort, at);
      opened.mul(longOpen).add(fromArray(DOUBLES, downLong, at).mul(turn)).intoArray(intoLong, at);
      sums = sums.add(here);
    }
    double[] lanes = scan.block;
    sums.intoArray(lanes, 0);
    return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
  }

  private static void carry(Scan scan, double[] into, double[] across, double extend) {
    DoubleVector once = broadcast(DOUBLES, extend);
    DoubleVector twice = once.mul(once);
    DoubleVector fourTimes = twice.mul(twice);
    DoubleVector gaps = broadcast(DOUBLES, 0.0);
    int step = scan.step;
    int at = step > 0 ? scan.from : scan.to - BLOCK;
    for (int left = scan.to - scan.from; left > 0; left -= BLOCK, at += BLOCK * step) {
      DoubleVector lastTwo =
          fromArray(DOUBLES, into, at - 2 * step)
              .mul(once)
              .add(fromArray(DOUBLES, into, at - step));
      DoubleVector twoBefore =
          fromArray(DOUBLES, into, at - 4 * step)
              .mul(once)
              .add(fromArray(DOUBLES, into, at - 3 * step));
      gaps = gaps.mul(fourTimes).add(twoBefore.mul(twice).add(lastTwo));
      gaps.intoArray(across, at);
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
    DoubleVector rowSite = broadcast(DOUBLES, scan.rowSite);
    DoubleVector longOpen = broadcast(DOUBLES, scan.rowSite * scan.longOpen);
    DoubleVector shortExtend = broadcast(DOUBLES, scan.shortExtend);
    DoubleVector longExtend = broadcast(DOUBLES, scan.longExtend);
    DoubleVector turn = broadcast(DOUBLES, scan.turn);
    int step = scan.step;
    for (int at = scan.from, end = scan.to; at < end; at += BLOCK) {
      DoubleVector here = fromArray(DOUBLES, paired, at);
      DoubleVector site = fromArray(DOUBLES, sites, at);
      DoubleVector inShort = fromArray(DOUBLES, downShort, at);
      DoubleVector inLong = fromArray(DOUBLES, downLong, at);
      DoubleVector along = fromArray(DOUBLES, acrossLong, at);
      DoubleVector gaps = inShort.add(inLong).add(fromArray(DOUBLES, acrossShort, at).add(along));
      site.mul(rowSite).mul(gaps).add(here).intoArray(ready, at + step);
      inShort.mul(shortExtend).add(fromArray(DOUBLES, intoShort, at)).intoArray(downShort, at);
      inLong
          .mul(longExtend)
          .add(here.mul(site).mul(longOpen).add(along.mul(turn)))
          .intoArray(downLong, at);
    }
  }

  @Override
  public int findLikely(Scan scan, double[] reaching, int origin, double least, int[] blocks) {
    double[] paired = scan.paired;
    DoubleVector limit = broadcast(DOUBLES, least);
    int count = 0;
    for (int y = scan.from - MARGIN, end = scan.to - MARGIN; y < end; y += BLOCK) {
      DoubleVector product =
          fromArray(DOUBLES, paired, MARGIN + y).mul(fromArray(DOUBLES, reaching, origin + y));
      blocks[count] = y;
      count += product.lt(limit).allTrue() ? 0 : 1;
    }
    return count;
  }
}
