package dev.tierstar.heuristics.dense;

import dev.tierstar.heuristics.pair.Corridor;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Kernels;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Workers;
import java.util.List;

/**
 * Fills a triple's {@link SuffixTable} from the goal back to the start, and finds its band on the
 * way. One serves one thread.
 *
 * <p>A cell is <em>live</em> while its cost of finishing, plus what its three pairs need to reach
 * it on their own, is within a limit. No path within the limit passes any other cell, and each row
 * is filled only beside the live cells of the rows that it leads to.
 */
public final class SuffixFill {
  /** Chooses the kernel. */
  static final Kernels<SuffixKernel> KERNELS =
      new Kernels<>(
          SuffixKernel.class, new ScalarSuffixKernel(), "VectorSuffixKernel", 120_000_000);

  /** What {@link #run} returns when no path is within the limit. */
  public static final int NO_PATH = Integer.MAX_VALUE;

  /** A limit, or a drop, that leaves no path out. */
  public static final int UNLIMITED = 2 * FaceCosts.MAX_TOTAL;

  /** Rows are filled in multiples of this, which costs a vector kernel nothing more. */
  private static final int ROUNDING = 8;

  private final SuffixRow row = new SuffixRow();
  private final SuffixTable table;
  private final Workers workers;
  private SuffixKernel kernel = KERNELS.scalar();
  private Plane current = new Plane();
  private Plane next = new Plane();
  private boolean affine;
  private long cells;

  public SuffixFill(SuffixTable table, Workers workers) {
    this.table = table;
    this.workers = workers;
  }

  /** Returns the three faces, to be loaded before a run. */
  public List<FaceCosts> faces() {
    return List.of(row.xy, row.xz, row.yz);
  }

  /** Returns the cells that the last run filled. */
  public long cells() {
    return cells;
  }

  /**
   * Fills the table, and returns the cost of the best path in it. Without a drop, the table holds
   * every path within the limit.
   *
   * @param opening about what a gap costs to open; 0 only if none costs anything
   * @param drop if limited, cells are also left out that are this much worse than the best of the
   *     plane before. That is much quicker, and usually keeps the best paths.
   * @param fills about how many more fills like the last there will be
   */
  public int run(int opening, int limit, int drop, int fills) {
    return run(opening, limit, drop, KERNELS.choose(cells, fills));
  }

  int run(int opening, int limit, int drop, SuffixKernel chosen) {
    kernel = chosen;
    affine = opening > 0;
    cells = 0;
    // A state is at most two openings dearer than its cell's cheapest.
    row.shift =
        Integer.SIZE - Integer.numberOfLeadingZeros(2 * opening / (SuffixRow.MAX_EXTRA + 1));
    int best = seed();
    for (int x = row.xy.corridor().rows() - 1; x >= 0 && next.highest >= 0; x--) {
      workers.poll();
      best = fillPlane(x, Math.min(limit, best + drop));
      Plane filled = current;
      current = next;
      next = filled;
    }
    return table.select(0, 0) && next.liveFrom(0) == 0
        ? next.values[next.locate(0, Triple.ALL, 0, 1)]
        : NO_PATH;
  }

  /** A free move out of the goal ends every path. Returns what the pairs need to reach the goal. */
  private int seed() {
    int xs = row.xy.corridor().rows();
    int ys = row.yz.corridor().rows();
    int zs = row.yz.corridor().to(ys - 1);
    table.clear(xs, zs, affine, row.shift);
    current.prepare(ys, zs, affine ? 6 : 1);
    next.prepare(ys, zs, affine ? 6 : 1);
    int move = 0;
    int reach = 0;
    for (FaceCosts face : faces()) {
      move += face.cost(EventCosts.BOTH, face.corridor().cells() - 1);
      reach += face.reach(face.corridor().cells() - 1);
    }
    next.seed(ys, zs, -move);
    return reach;
  }

  /** Returns about the least cost of a path through the plane. */
  private int fillPlane(int x, int limit) {
    Corridor xy = row.xy.corridor();
    int best = limit;
    int top = Math.min(next.highest, xy.to(x) - 1);
    current.clear();
    table.startPlane(x, top);
    for (int y = top; y >= xy.from(x) && (y >= next.lowest - 1 || current.lowest == y + 1); y--) {
      int reach = row.xy.reach[xy.origin(x) + y];
      best = Math.min(best, reach + fillRow(x, y, limit - reach));
    }
    return best;
  }

  private int fillRow(int x, int y, int limit) {
    int floor = Math.max(row.xz.corridor().from(x), row.yz.corridor().from(y));
    int from =
        Math.min(current.liveFrom(y + 1), Math.min(next.liveFrom(y), next.liveFrom(y + 1))) - 1;
    int to =
        Math.min(
            Math.min(row.xz.corridor().to(x), row.yz.corridor().to(y)),
            Math.max(current.liveTo(y + 1), Math.max(next.liveTo(y), next.liveTo(y + 1))));
    if (Math.max(floor, from) >= to) {
      table.add(row, 0, 0, 0);
      return SuffixRow.NOWHERE;
    }
    // Move 4 may lead in from cells that have no other live neighbour.
    for (int length = (to - from + ROUNDING) / ROUNDING * ROUNDING; ; length *= 2) {
      int z = Math.max(floor, to - length);
      int best = runKernel(x, y, z, to - z);
      if (z == floor || !isLive(0, limit)) {
        keepLive(y, z, limit);
        return best;
      }
    }
  }

  private int runKernel(int x, int y, int z, int length) {
    row.moveTo(x, y, z, length);
    row.after1 = next.locate(y, 1, z, length);
    row.after2 = current.locate(y + 1, 2, z, length);
    row.after3 = next.locate(y + 1, 3, z, length);
    row.after5 = next.locate(y, 5, z + 1, length);
    row.after6 = current.locate(y + 1, 6, z + 1, length);
    row.after7 = next.locate(y + 1, 7, z + 1, length);
    row.at = current.reserve(length);
    row.states = current.values;
    row.nextStates = next.values;
    cells += length;
    return affine ? kernel.fillAffine(row) : kernel.fillLinear(row);
  }

  private void keepLive(int y, int z, int limit) {
    int first = 0;
    int end = row.length;
    while (first < end && !isLive(first, limit)) {
      first++;
    }
    while (first < end && !isLive(end - 1, limit)) {
      end--;
    }
    if (first < end) {
      current.keep(y, z, row.length, z + first, z + end);
    }
    table.add(row, z, first, end);
  }

  private boolean isLive(int i, int limit) {
    return row.least[i] + row.xz.reach[row.xzCell + i] + row.yz.reach[row.yzCell + i] <= limit;
  }
}
