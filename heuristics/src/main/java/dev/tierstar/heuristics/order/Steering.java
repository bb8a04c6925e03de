package dev.tierstar.heuristics.order;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.order.margin.Detours;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The corridor in which each pair's multipliers are moved.
 *
 * <p>A path just outside a corridor can collect the rewards that were meant for those inside. So
 * once a pair's best path has escaped, its corridor only grows.
 */
final class Steering {
  /** By pair; null before the first. */
  private final @Nullable Band[] corridors;

  private final boolean[] escaped;

  Steering(Problem problem) {
    this.corridors = new Band[EventCosts.index(0, problem.size())];
    this.escaped = new boolean[corridors.length];
  }

  /**
   * Chooses a pair's next corridor from its backward scan, narrower than the slack if it would have
   * too many cells. It always holds the best alignment's path, or the soft bound would have no
   * limit.
   */
  Band next(int pair, GridScan scan, Detours best, long slack, long mostCells) {
    Band last = corridors[pair];
    escaped[pair] |= last != null && union(last, scan.within(0)).cells() > last.cells();
    Band next = best.around(scan.within(slack));
    next = escaped[pair] && last != null ? union(last, next) : next;
    for (long narrower = slack; next.cells() > mostCells && narrower > 0; ) {
      narrower /= 4;
      next = best.around(scan.within(narrower));
    }
    corridors[pair] = next;
    return next;
  }

  /** Returns the parts of the corridors that lie between two points. */
  Steering between(Problem piece, int[] from, int[] to) {
    Steering part = new Steering(piece);
    for (int second = 1, pair = 0; second < from.length; second++) {
      for (int first = 0; first < second; first++, pair++) {
        Band whole = corridors[pair];
        if (whole != null && escaped[pair]) {
          int top = from[first];
          int left = from[second];
          int width = to[second] - left + 1;
          part.keep(
              pair,
              to[first] - top + 1,
              x -> Math.max(0, Math.min(width - 1, whole.from(top + x) - left)),
              x -> Math.max(1, Math.min(width, whole.to(top + x) - left)));
        }
      }
    }
    return part;
  }

  long bytes() {
    return Arrays.stream(corridors)
        .mapToLong(each -> each == null ? 0 : 3L * Integer.BYTES * each.rows())
        .sum();
  }

  /**
   * Writes for each pair its number of rows, or 0 if it has not escaped, and each row's two ends.
   */
  void write(IntArrayList out) {
    for (int pair = 0; pair < corridors.length; pair++) {
      Band corridor = escaped[pair] ? corridors[pair] : null;
      out.add(corridor == null ? 0 : corridor.rows());
      for (int x = 0; corridor != null && x < corridor.rows(); x++) {
        out.add(corridor.from(x), corridor.to(x));
      }
    }
  }

  static Steering read(Problem problem, IntBuffer in) {
    Steering read = new Steering(problem);
    for (int pair = 0; pair < read.corridors.length; pair++) {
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
    corridors[pair] = corridor(rows, from, to);
  }

  private static Band union(Band a, Band b) {
    return corridor(a.rows(), x -> Math.min(a.from(x), b.from(x)), x -> Math.max(a.to(x), b.to(x)));
  }

  private static Band corridor(int rows, IntUnaryOperator from, IntUnaryOperator to) {
    int[] starts = new int[rows];
    int[] ends = new int[rows];
    Arrays.setAll(starts, from);
    Arrays.setAll(ends, to);
    return new Band(starts, ends);
  }
}
