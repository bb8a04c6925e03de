package dev.tierstar.heuristics.dual;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.heuristics.triple.Triple;
import java.util.Arrays;
import java.util.List;

/**
 * The edges of one triple that lie near its optimum. While the shares move only a little, the best
 * path stays among them, and solving them again costs a small part of a fill.
 */
final class Core {
  // An edge: the places of its three columns and two openings, then the states that it leads from
  // and to. A state is eight times its cell's number, plus a move. The last cell is the goal.
  static final int COLUMNS = 0;
  static final int OPENINGS = 3;
  static final int SOURCE = 5;
  static final int TARGET = 6;
  static final int EDGE_INTS = 7;

  /** By move: the faces of its two openings. */
  static final int[][] OPENING_FACES = {{}, {0, 1}, {0, 2}, {1, 2}, {1, 2}, {0, 2}, {0, 1}, {}};

  /** By move: the one other move after which its first, or its second, opening is spared. */
  private static final int[] SPARES_FIRST = {7, 5, 6, 1, 6, 1, 2, 7};

  private static final int[] SPARES_SECOND = {7, 3, 3, 2, 5, 4, 4, 7};

  /**
   * A core only steers the shares, and any shares give a true bound, so costs may saturate. This
   * leaves room for one edge.
   */
  private static final int UNREACHED = Integer.MAX_VALUE - (1 << 27);

  private final CorePrices prices;
  private final int[] edges;
  private final int[] firstEdge;
  private final int goal;

  /** By state: the least cost of finishing by a move that this state spares an opening. */
  private final int[] rest;

  private final List<LongArrayList> used =
      List.of(new LongArrayList(), new LongArrayList(), new LongArrayList());

  /** Takes edges in an order in which none leads to the source of an earlier one. */
  Core(CorePrices prices, int[] edges, int cells, int goal) {
    this.prices = prices;
    this.edges = edges;
    this.goal = goal;
    this.rest = new int[8 * cells];
    this.firstEdge = new int[cells];
    for (int edge = edges.length - EDGE_INTS; edge >= 0; edge -= EDGE_INTS) {
      firstEdge[edges[edge + SOURCE] >> 3] = edge;
    }
    prices.startFollowing();
  }

  int edges() {
    return edges.length / EDGE_INTS;
  }

  /** Finds the best path under the present shares, and returns its cost. */
  int solve() {
    prices.follow();
    int[] costs = prices.costs();
    Arrays.fill(rest, UNREACHED);
    rest[8 * goal + Triple.ALL] = 0;
    for (int edge = edges.length - EDGE_INTS; edge >= 0; edge -= EDGE_INTS) {
      int by = Math.min(UNREACHED, by(edge, costs));
      int first = costs[edges[edge + OPENINGS]];
      int second = costs[edges[edge + OPENINGS + 1]];
      int source = edges[edge + SOURCE];
      int cell = source & ~7;
      lower(source, by);
      lower(cell + SPARES_FIRST[source & 7], by + second);
      lower(cell + SPARES_SECOND[source & 7], by + first);
      lower(cell + Triple.ALL, by + first + second);
    }
    trace(costs);
    return rest[Triple.ALL];
  }

  /** Returns the events of one face on the path last found, in rising order. */
  LongArrayList used(int face) {
    return used.get(face);
  }

  /** Whether a move pays its first or its second opening after another. */
  static boolean pays(int before, int move, int which) {
    return move != before && before != (which == 0 ? SPARES_FIRST : SPARES_SECOND)[move];
  }

  private int by(int edge, int[] costs) {
    return costs[edges[edge + COLUMNS]]
        + costs[edges[edge + COLUMNS + 1]]
        + costs[edges[edge + COLUMNS + 2]]
        + restFrom(edges[edge + TARGET]);
  }

  private int restFrom(int state) {
    return Math.min(rest[state], rest[state | Triple.ALL]);
  }

  private void lower(int state, int cost) {
    rest[state] = Math.min(rest[state], cost);
  }

  private void trace(int[] costs) {
    used.forEach(list -> list.elementsCount = 0);
    for (int state = Triple.ALL; state >> 3 != goal; ) {
      int edge = firstEdge[state >> 3];
      while (by(edge, costs) + costs[opening(state, edge, 0)] + costs[opening(state, edge, 1)]
          != restFrom(state)) {
        edge += EDGE_INTS;
      }
      for (int face = 0; face < Triple.FACES; face++) {
        use(edges[edge + COLUMNS + face]);
      }
      use(opening(state, edge, 0));
      use(opening(state, edge, 1));
      state = edges[edge + TARGET];
    }
    used.forEach(list -> Arrays.sort(list.buffer, 0, list.size()));
  }

  private int opening(int state, int edge, int which) {
    return pays(state & 7, edges[edge + SOURCE] & 7, which)
        ? edges[edge + OPENINGS + which]
        : CorePrices.FREE;
  }

  private void use(int place) {
    if (place != CorePrices.FREE) {
      used.get(prices.faceOf(place)).add(prices.eventOf(place));
    }
  }
}
