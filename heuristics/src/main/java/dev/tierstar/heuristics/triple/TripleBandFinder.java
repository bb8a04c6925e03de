package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Finds the cells of a triple whose three pairwise slacks add up to no more than a depth. */
public final class TripleBandFinder {
  private static final int LEVELS = 16;

  private final List<Face> faces;
  private final int[] xySlack;
  private final int[] xzSlack;
  private final int[] yzSlack;
  private final Workers workers;

  public TripleBandFinder(List<Face> faces, Workers workers) {
    this.faces = faces;
    this.xySlack = faces.get(0).slack();
    this.xzSlack = faces.get(1).slack();
    this.yzSlack = faces.get(2).slack();
    this.workers = workers;
  }

  /**
   * Returns the band that was found for a depth, or a shallower one if its table would not fit.
   *
   * @param fitting gives the part of a band that there is room for
   */
  TripleBand narrow(TripleBand found, long depth, ToDoubleFunction<TripleBand> fitting) {
    TripleBand band = found;
    for (int tried = clamp(depth);
        tried >= 0 && band.cells() > 0 && fitting.applyAsDouble(band) < 1;
        band = find(tried)) {
      // The cross-section grows about as the square of the depth.
      tried = (int) (tried * Math.min(0.95, Math.sqrt(fitting.applyAsDouble(band)))) - 1;
    }
    return band;
  }

  /** Returns the band of this depth, however large. */
  public TripleBand find(long wanted) {
    int depth = clamp(wanted);
    int step = Math.max(0, depth) / LEVELS + 1;
    Band xz = faces.get(1).band();
    Band yz = faces.get(2).band();
    int[] xzSpans = spansByLevel(xz, xzSlack, step);
    int[] yzSpans = spansByLevel(yz, yzSlack, step);
    Band xy = faces.get(0).band();
    Band rows = within(xy, xySlack, depth);
    int[] spans = new int[3 * rows.cells()];
    for (int x = 0; x < rows.rows(); x++) {
      workers.poll();
      for (int y = rows.from(x); y < rows.to(x); y++) {
        int left = depth - xySlack[xy.origin(x) + y];
        if (left >= 0) {
          int xzAt = 2 * (x * LEVELS + left / step);
          int yzAt = 2 * (y * LEVELS + left / step);
          trim(
              xz.origin(x),
              yz.origin(y),
              Math.max(xzSpans[xzAt], yzSpans[yzAt]),
              Math.min(xzSpans[xzAt + 1], yzSpans[yzAt + 1]),
              left,
              spans,
              3 * (rows.origin(x) + y));
        }
      }
    }
    return new TripleBand(rows, spans);
  }

  /** Any band gives an admissible table, so a depth may saturate. At -1 the band is empty. */
  private static int clamp(long depth) {
    return (int) Math.max(-1, Math.min(EventCosts.MAX_TOTAL, depth));
  }

  private void trim(int xzOrigin, int yzOrigin, int from, int to, int left, int[] spans, int at) {
    int low = from;
    int high = to - 1;
    while (low <= high && xzSlack[xzOrigin + low] > left - yzSlack[yzOrigin + low]) {
      low++;
    }
    while (high > low && xzSlack[xzOrigin + high] > left - yzSlack[yzOrigin + high]) {
      high--;
    }
    spans[at] = low;
    spans[at + 1] = Math.max(0, high + 1 - low);
  }

  private static Band within(Band pairBand, int[] slack, int depth) {
    int[] from = new int[pairBand.rows()];
    int[] to = new int[pairBand.rows()];
    int[] span = new int[2];
    for (int x = 0; x < from.length; x++) {
      span[0] = pairBand.from(x);
      span[1] = pairBand.to(x);
      narrow(slack, pairBand.origin(x), depth, span, 0);
      from[x] = span[0];
      to[x] = span[1];
    }
    return new Band(from, to);
  }

  /**
   * For each row and level, the interval that holds all slacks below {@code (level + 1) * step}.
   */
  private static int[] spansByLevel(Band pairBand, int[] slack, int step) {
    int[] spans = new int[2 * LEVELS * pairBand.rows()];
    for (int x = 0; x < pairBand.rows(); x++) {
      for (int level = LEVELS - 1; level >= 0; level--) {
        int at = 2 * (x * LEVELS + level);
        spans[at] = level == LEVELS - 1 ? pairBand.from(x) : spans[at + 2];
        spans[at + 1] = level == LEVELS - 1 ? pairBand.to(x) : spans[at + 3];
        narrow(slack, pairBand.origin(x), (level + 1) * step - 1, spans, at);
      }
    }
    return spans;
  }

  private static void narrow(int[] slack, int origin, int limit, int[] spans, int at) {
    int from = spans[at];
    int to = spans[at + 1];
    while (from < to && slack[origin + from] > limit) {
      from++;
    }
    while (to > from && slack[origin + to - 1] > limit) {
      to--;
    }
    spans[at] = from;
    spans[at + 1] = to;
  }
}
