package dev.tierstar.heuristics.dense;

import dev.tierstar.heuristics.fill.FacePlanes;
import dev.tierstar.heuristics.fill.Kernel;
import dev.tierstar.heuristics.fill.Row;
import dev.tierstar.heuristics.fill.ThreeWayFill;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.lattice.Band;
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

  /** What {@link #run} returns when no path is within the limit. */
  public static final int NO_PATH = Integer.MAX_VALUE;

  /** A limit, or a drop, that leaves no path out. */
  public static final int UNLIMITED = 2 * FaceCosts.MAX_TOTAL;

  /** Rows are filled in multiples of this, which costs a vector kernel nothing more. */
  private static final int ROUNDING = 8;

  private final FaceCosts xy = new FaceCosts();
  private final FaceCosts xz = new FaceCosts();
  private final FaceCosts yz = new FaceCosts();
  private final ThreeWayFill fill = new ThreeWayFill();
  private final Row row = fill.row;
  private final SuffixTable table;
  private final Workers workers;
  private Kernel kernel = ThreeWayFill.KERNELS.scalar();

  private long cells;

  public SuffixFill(SuffixTable table, Workers workers) {
    this.table = table;
    this.workers = workers;
  }

  /** Returns the three faces, to be loaded before a run. */
  public List<FaceCosts> faces() {
    return List.of(xy, xz, yz);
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
    return run(opening, limit, drop, ThreeWayFill.KERNELS.choose(cells, cells * (fills - 1)));
  }

  int run(int opening, int limit, int drop, Kernel chosen) {
    kernel = chosen;

    cells = 0;
    // A state is at most two openings dearer than its cell's cheapest.
    row.shift =
        Integer.SIZE - Integer.numberOfLeadingZeros(2 * opening / (Row.MAX_STATE_EXTRA + 1));
    int best = seed(opening > 0);
    for (int x = xy.band().rows() - 1; x >= 0 && fill.next().highest >= 0; x--) {
      workers.poll();
      best = fillPlane(x, Math.min(limit, best + drop));
      fill.endPlane();
    }
    return table.select(0, 0) && fill.next().liveFrom(0) == 0 ? fill.next().atStart() : NO_PATH;
  }

  /** A free move out of the goal ends every path. Returns what the pairs need to reach the goal. */
  private int seed(boolean affine) {
    int xs = xy.band().rows();
    int ys = yz.band().rows();
    int zs = yz.band().to(ys - 1);
    table.clear(xs, zs, affine, row.shift);
    fill.start(
        faces().stream().map(face -> new FacePlanes(face.band(), face.planes)).toList(),
        affine,
        Row.NOWHERE);
    row.xzReach = xz.reach;
    row.yzReach = yz.reach;
    int move = 0;
    int reach = 0;
    for (FaceCosts face : faces()) {
      move += face.cost(EventCosts.BOTH, face.band().cells() - 1);
      reach += face.reach(face.band().cells() - 1);
    }
    fill.next().seed(ys, zs, -move);
    return reach;
  }

  /** Returns about the least cost of a path through the plane. */
  private int fillPlane(int x, int limit) {
    Band rows = xy.band();
    int best = limit;
    int top = Math.min(fill.next().highest, rows.to(x) - 1);

    table.startPlane(x, top);
    for (int y = top;
        y >= rows.from(x) && (y >= fill.next().lowest - 1 || fill.current().lowest == y + 1);
        y--) {
      int reach = xy.reach[rows.origin(x) + y];
      best = Math.min(best, reach + fillRow(x, y, limit - reach));
    }
    return best;
  }

  private int fillRow(int x, int y, int limit) {
    int floor = Math.max(xz.band().from(x), yz.band().from(y));
    int from =
        Math.min(
                fill.current().liveFrom(y + 1),
                Math.min(fill.next().liveFrom(y), fill.next().liveFrom(y + 1)))
            - 1;
    int to =
        Math.min(
            Math.min(xz.band().to(x), yz.band().to(y)),
            Math.max(
                fill.current().liveTo(y + 1),
                Math.max(fill.next().liveTo(y), fill.next().liveTo(y + 1))));
    if (Math.max(floor, from) >= to) {
      table.add(row, 0, 0, 0);
      return Row.NOWHERE;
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
    fill.moveTo(x, y, z, length);
    cells += length;
    return kernel.fillCosts(row);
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
      fill.current().keep(y, z, row.length, z + first, z + end);
    }
    table.add(row, z, first, end);
  }

  private boolean isLive(int i, int limit) {
    return row.least[i] + xz.reach[row.xzCell + i] + yz.reach[row.yzCell + i] <= limit;
  }
}
