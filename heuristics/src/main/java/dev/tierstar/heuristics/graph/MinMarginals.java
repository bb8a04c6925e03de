package dev.tierstar.heuristics.graph;

import static dev.tierstar.heuristics.graph.ShortestPaths.NOWHERE;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.dense.SuffixTable;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds lower bounds on {@link ShortestPaths#minMarginals} in one walk through a triple's {@link
 * SuffixTable}, without a graph.
 *
 * <p>The walk goes a plane of x at a time, which is the table's own order. So it reads each page
 * once, however many cells are within its margin.
 */
public final class MinMarginals {
  /** Takes each column event that is within the margin, once. Event 0 is any way through a cell. */
  public interface Sink {
    void accept(int face, int x, int y, int event, int marginal);
  }

  private static final int COLUMN_EVENTS = EventCosts.BOTH + 1;
  private static final int YZ = 2;

  private final SuffixTable table;
  private final FaceCosts[] faces;
  private final int optimum;
  private final int limit;

  /** By face, cell and event: the least cost of a path. Faces xy and xz hold one row at a time. */
  private final int[][] least = new int[Triple.FACES][];

  /** By x modulo 2, and y: the states of a row that earlier rows reach, each with its cost. */
  private final @Nullable IntArrayList[][] arrivals;

  // The row in hand: by state, the cost of reaching it; by z, that of a whole path; its last z.
  private final int[] reach;
  private final int[] through;
  private int lastZ;

  // The cell in hand.
  private final int[] costs = new int[Triple.FACES * EventCosts.EVENTS];
  private final int[] byMove = new int[8];

  private long visited;

  private MinMarginals(SuffixTable table, List<FaceCosts> faces, int optimum, int margin) {
    Band yz = faces.get(YZ).band();
    int zs = yz.to(yz.rows() - 1);
    this.table = table;
    this.faces = faces.toArray(FaceCosts[]::new);
    this.optimum = optimum;
    this.limit = optimum + margin;
    this.arrivals = new IntArrayList[2][yz.rows()];
    this.reach = nowhere(8 * zs);
    this.through = nowhere(zs);
    least[0] = nowhere(COLUMN_EVENTS * yz.rows());
    least[1] = nowhere(COLUMN_EVENTS * zs);
    least[YZ] = nowhere(COLUMN_EVENTS * yz.cells());
  }

  /**
   * Walks the paths within a margin of the table's optimum, and returns how many cells they have.
   */
  public static long find(
      SuffixTable table,
      List<FaceCosts> faces,
      int optimum,
      int margin,
      Workers workers,
      Sink sink) {
    return new MinMarginals(table, faces, optimum, margin).walk(workers, sink);
  }

  private long walk(Workers workers, Sink sink) {
    Band xy = faces[0].band();
    arrive(0, 0, Triple.ALL, 0);
    for (int x = 0; x < xy.rows(); x++) {
      workers.poll();
      table.passed(x);
      for (int y = xy.from(x); y < xy.to(x); y++) {
        takeRow(x, y);
      }
      report(0, x, 0, sink);
      report(1, x, 0, sink);
    }
    Band yz = faces[YZ].band();
    for (int y = 0; y < yz.rows(); y++) {
      report(YZ, y, yz.origin(y), sink);
    }
    return visited;
  }

  private void takeRow(int x, int y) {
    IntArrayList states = arrivals[x & 1][y];
    if (states == null) {
      return;
    }
    arrivals[x & 1][y] = null;
    table.select(x, y);
    int firstZ = Integer.MAX_VALUE;
    lastZ = 0;
    for (int i = 0; i < states.size(); i += 2) {
      int z = states.get(i) / 8;
      int move = states.get(i) % 8;
      enter(z, move, states.get(i + 1), states.get(i + 1) + table.rest(z, move));
      firstZ = Math.min(firstZ, z);
    }
    load(0, x, y);
    for (int z = firstZ; z <= lastZ; z++) {
      if (through[z] != NOWHERE) {
        expand(x, y, z);
        through[z] = NOWHERE;
        Arrays.fill(reach, 8 * z, 8 * z + 8, NOWHERE);
      }
    }
  }

  private void expand(int x, int y, int z) {
    visited++;
    load(1, x, z);
    load(YZ, y, z);
    Moves.columns(costs, 0, EventCosts.EVENTS, YZ * EventCosts.EVENTS, byMove);
    Moves.enter(costs, 0, EventCosts.EVENTS, YZ * EventCosts.EVENTS, reach, 8 * z, byMove);
    int yz = faces[YZ].band().origin(y) + z;
    note(y, z, yz, EventCosts.NEITHER, through[z]);
    for (int across = 0; across < 4; across++) {
      int nextX = x + (across & 1);
      int nextY = y + (across >> 1);
      if (table.select(nextX, nextY)) {
        for (int move = across == 0 ? 4 : across; move <= Triple.ALL; move += 4) {
          int nextZ = z + (move >> 2);
          int total = byMove[move] + table.rest(nextZ, move);
          if (total <= limit) {
            note(y, z, yz, move, total);
            if (across == 0) {
              enter(nextZ, move, byMove[move], total);
            } else {
              arrive(nextX, nextY, 8 * nextZ + move, byMove[move]);
            }
          }
        }
      }
    }
  }

  private void load(int face, int x, int y) {
    int cell = faces[face].band().origin(x) + y;
    for (int event = 0; event < EventCosts.EVENTS; event++) {
      costs[EventCosts.EVENTS * face + event] = faces[face].cost(event, cell);
    }
  }

  /** Notes a move into a later row. */
  private void arrive(int x, int y, int state, int cost) {
    IntArrayList states = arrivals[x & 1][y];
    if (states == null) {
      states = new IntArrayList(64);
      arrivals[x & 1][y] = states;
    }
    states.add(state, cost);
  }

  /** Notes a move into the row in hand. */
  private void enter(int z, int move, int cost, int total) {
    reach[8 * z + move] = cost;
    through[z] = Math.min(through[z], total);
    lastZ = Math.max(lastZ, z);
  }

  private void note(int y, int z, int yz, int move, int total) {
    lower(least[0], COLUMN_EVENTS * y + Triple.faceMove(move, 0), total);
    lower(least[1], COLUMN_EVENTS * z + Triple.faceMove(move, 1), total);
    lower(least[YZ], COLUMN_EVENTS * yz + Triple.faceMove(move, YZ), total);
  }

  /** Hands over a row of a face, and clears it. */
  private void report(int face, int x, int origin, Sink sink) {
    Band band = faces[face].band();
    int[] totals = least[face];
    for (int y = band.from(x); y < band.to(x); y++) {
      int at = COLUMN_EVENTS * (origin + y);
      for (int event = 0; event < COLUMN_EVENTS; event++) {
        if (totals[at + event] != NOWHERE) {
          sink.accept(face, x, y, event, Math.max(0, totals[at + event] - optimum));
          totals[at + event] = NOWHERE;
        }
      }
    }
  }

  private static void lower(int[] values, int at, int value) {
    values[at] = Math.min(values[at], value);
  }

  private static int[] nowhere(int length) {
    int[] values = new int[length];
    Arrays.fill(values, NOWHERE);
    return values;
  }
}
