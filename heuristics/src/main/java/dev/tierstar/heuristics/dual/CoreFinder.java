package dev.tierstar.heuristics.dual;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.heuristics.triple.TripleTable;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;

/** Walks a filled triple forwards, a layer at a time, to collect its {@link Core}. */
final class CoreFinder {
  /** Saturating here can only change which edges a core has, and never a bound. */
  private static final int UNREACHED = Integer.MAX_VALUE / 2;

  private static final int COORDINATE_BITS = 20;

  private final TripleTable table;
  private final CorePrices prices;
  private final int[] lengths;
  private final long limit;
  private final IntArrayList edges = new IntArrayList();

  /** By cell: its packed coordinates, and the least cost of a path through it. */
  private final LongArrayList points = new LongArrayList();

  private final IntArrayList through = new IntArrayList();

  /** By state: the least cost of reaching it. */
  private final IntArrayList reach = new IntArrayList();

  /** The cells of the four live layers, by packed coordinates. */
  private final LongIntHashMap[] layers = new LongIntHashMap[4];

  private final int[] point = new int[3];
  private final int[] extra = new int[8];
  private final int[] places = new int[Triple.FACES];

  private CoreFinder(TripleTable table, List<Copy> copies, int[] lengths, int margin) {
    this.table = table;
    this.prices = new CorePrices(copies);
    this.lengths = lengths;
    this.limit = (long) table.optimum() + margin;
    Arrays.setAll(layers, unused -> new LongIntHashMap());
  }

  /**
   * Returns the edges on paths within {@code margin} of the optimum, from no more than {@code
   * width} cells a layer. The edges of {@code path} are always in, so the goal can be reached.
   */
  static Core find(
      TripleTable table,
      List<Copy> copies,
      int[] lengths,
      byte[] path,
      int margin,
      int width,
      Workers workers) {
    CoreFinder finder = new CoreFinder(table, copies, lengths, margin);
    int onPath = finder.arrive(0, 0, Triple.ALL, 0, 0) >> 3;
    int pathLayer = 0;
    for (int layer = 0, step = 0; step < path.length; layer++) {
      workers.poll();
      int forced = layer == pathLayer ? onPath : -1;
      for (int cell : finder.takeLayer(layer, width)) {
        if (cell != forced) {
          finder.expand(cell, layer, 0);
        }
      }
      if (forced >= 0) {
        onPath = finder.expand(forced, layer, path[step]);
        pathLayer += Integer.bitCount(path[step++]);
      }
    }
    return new Core(finder.prices, finder.edges.toArray(), finder.points.size(), onPath);
  }

  /** Empties a layer, and returns its best cells. */
  private int[] takeLayer(int layer, int width) {
    int[] cells = layers[layer % 4].values().toArray();
    layers[layer % 4].clear();
    // A hash map's order varies from run to run, and ties would then fall differently.
    Arrays.sort(cells);
    if (cells.length <= width) {
      return cells;
    }
    long[] ranked = new long[cells.length];
    Arrays.setAll(ranked, i -> (long) through.get(cells[i]) << Integer.SIZE | cells[i]);
    Arrays.sort(ranked);
    int[] best = new int[width];
    Arrays.setAll(best, i -> (int) ranked[i]);
    return best;
  }

  /** Adds a cell's edges, and returns the cell that the forced move leads to, if there is one. */
  private int expand(int cell, int layer, int forced) {
    int finished = 0;
    for (int axis = 0; axis < 3; axis++) {
      point[axis] =
          (int) (points.get(cell) >>> (COORDINATE_BITS * axis)) & ((1 << COORDINATE_BITS) - 1);
      finished |= point[axis] == lengths[axis] ? 1 << axis : 0;
    }
    long base = table.lookup(point[0], point[1], point[2], extra);
    for (int face = 0; face < Triple.FACES; face++) {
      places[face] =
          prices.place(face, point[Triple.firstAxis(face)], point[Triple.secondAxis(face)]);
    }
    int[] states = reach.buffer;
    int any = UNREACHED;
    for (int move = 1; move <= Triple.ALL; move++) {
      any = Math.min(any, states[8 * cell + move]);
    }
    int next = -1;
    for (int move = 1; move <= Triple.ALL; move++) {
      if (move == forced) {
        next = addEdge(cell, layer, move, base + extra[move], true);
      } else if ((move & finished) == 0 && any + base + extra[move] <= limit) {
        addEdge(cell, layer, move, base + extra[move], false);
      }
    }
    return next;
  }

  private int addEdge(int cell, int layer, int move, long rest, boolean forced) {
    int[] costs = prices.costs();
    int first = openingPlace(move, 0);
    int second = openingPlace(move, 1);
    int opened = UNREACHED;
    for (int before = 1; before <= Triple.ALL; before++) {
      int openings =
          (Core.pays(before, move, 0) ? costs[first] : 0)
              + (Core.pays(before, move, 1) ? costs[second] : 0);
      opened = Math.min(opened, reach.get(8 * cell + before) + openings);
    }
    if (opened + rest > limit && !forced) {
      return -1;
    }
    int cost = opened;
    long target = points.get(cell);
    for (int face = 0; face < Triple.FACES; face++) {
      int faceMove = Triple.faceMove(move, face);
      int place =
          faceMove == EventCosts.NEITHER
              ? prices.placeOfNeither(
                  face, point[Triple.firstAxis(face)], point[Triple.secondAxis(face)])
              : places[face] + faceMove;
      edges.add(place);
      cost += prices.costs()[place];
      target += (long) (move >> face & 1) << (COORDINATE_BITS * face);
    }
    int state =
        arrive(
            target,
            layer + Integer.bitCount(move),
            move,
            cost,
            (int) Math.min(UNREACHED, opened + rest));
    edges.add(first, second);
    edges.add(8 * cell + move, state);
    return state >> 3;
  }

  private int openingPlace(int move, int which) {
    if (move == Triple.ALL) {
      return CorePrices.FREE;
    }
    int face = Core.OPENING_FACES[move][which];
    return places[face] + EventCosts.OPEN_FIRST - EventCosts.FIRST + Triple.faceMove(move, face);
  }

  private int arrive(long packed, int layer, int move, int cost, int total) {
    int cell = layers[layer % 4].getOrDefault(packed, -1);
    if (cell < 0) {
      cell = points.size();
      layers[layer % 4].put(packed, cell);
      points.add(packed);
      through.add(total);
      for (int state = 0; state < 8; state++) {
        reach.add(UNREACHED);
      }
    }
    through.set(cell, Math.min(through.get(cell), total));
    reach.set(8 * cell + move, cost);
    return 8 * cell + move;
  }
}
