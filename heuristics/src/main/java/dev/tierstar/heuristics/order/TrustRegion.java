package dev.tierstar.heuristics.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.order.margin.ReducedCosts;
import dev.tierstar.model.lattice.Band;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The band in which each pair's multipliers are moved.
 *
 * <p>A path just outside a band can collect the rewards that were meant for those inside. So once a
 * pair's best path has escaped, its band only grows.
 */
final class TrustRegion {
  private final Triangles triangles;

  /** By pair; null before the first. */
  private final @Nullable Band[] bands;

  private final boolean[] escaped;

  TrustRegion(Triangles triangles) {
    this.triangles = triangles;
    this.bands = new Band[triangles.pairs()];
    this.escaped = new boolean[bands.length];
  }

  /**
   * Chooses a pair's next band from its backward scan, narrower than the slack if it would have too
   * many cells. It always holds the best alignment's path, or the soft bound would have no limit.
   */
  Band next(int pair, GridScan scan, ReducedCosts best, long slack, long mostCells) {
    Band last = bands[pair];
    escaped[pair] |= last != null && union(last, scan.within(0)).cells() > last.cells();
    Band next = best.around(scan.within(slack));
    next = escaped[pair] && last != null ? union(last, next) : next;
    for (long narrower = slack; next.cells() > mostCells && narrower > 0; ) {
      narrower /= 4;
      next = best.around(scan.within(narrower));
    }
    bands[pair] = next;
    return next;
  }

  /** Returns the parts of the bands that lie between two points. */
  TrustRegion between(int[] from, int[] to) {
    TrustRegion part = new TrustRegion(triangles);
    for (int pair = 0; pair < bands.length; pair++) {
      Band whole = bands[pair];
      if (whole != null && escaped[pair]) {
        int top = from[triangles.firsts[pair]];
        int left = from[triangles.seconds[pair]];
        int width = to[triangles.seconds[pair]] - left + 1;
        part.keep(
            pair,
            to[triangles.firsts[pair]] - top + 1,
            x -> Math.max(0, Math.min(width - 1, whole.from(top + x) - left)),
            x -> Math.max(1, Math.min(width, whole.to(top + x) - left)));
      }
    }
    return part;
  }

  long bytes() {
    return Arrays.stream(bands)
        .mapToLong(each -> each == null ? 0 : 3L * Integer.BYTES * each.rows())
        .sum();
  }

  /**
   * Writes for each pair its number of rows, or 0 if it has not escaped, and each row's two ends.
   */
  void write(IntArrayList out) {
    for (int pair = 0; pair < bands.length; pair++) {
      Band band = escaped[pair] ? bands[pair] : null;
      out.add(band == null ? 0 : band.rows());
      for (int x = 0; band != null && x < band.rows(); x++) {
        out.add(band.from(x), band.to(x));
      }
    }
  }

  static TrustRegion read(Triangles triangles, IntBuffer in) {
    TrustRegion read = new TrustRegion(triangles);
    for (int pair = 0; pair < read.bands.length; pair++) {
      int[] ends = new int[2 * in.get()];
      in.get(ends);
      if (ends.length > 0) {
        read.keep(pair, ends.length / 2, x -> ends[2 * x], x -> ends[2 * x + 1]);
      }
    }
    return read;
  }

  private void keep(int pair, int rows, IntUnaryOperator from, IntUnaryOperator to) {
    escaped[pair] = true;
    bands[pair] = band(rows, from, to);
  }

  private static Band union(Band a, Band b) {
    return band(a.rows(), x -> Math.min(a.from(x), b.from(x)), x -> Math.max(a.to(x), b.to(x)));
  }

  private static Band band(int rows, IntUnaryOperator from, IntUnaryOperator to) {
    int[] starts = new int[rows];
    int[] ends = new int[rows];
    Arrays.setAll(starts, from);
    Arrays.setAll(ends, to);
    return new Band(starts, ends);
  }
}
