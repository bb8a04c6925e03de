package dev.tierstar.heuristics.graph;

import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.dense.SuffixTable;
import dev.tierstar.heuristics.triple.Triple;
import java.util.Arrays;

/**
 * A graph's cheapest paths under whole-number costs: to the goal from each state, and through each
 * edge. These are exact, since reduced-cost fixing and the search's tables rest on them. One serves
 * one thread.
 */
public final class ShortestPaths {
  /** The cost where there is no path. Real costs stay below half of it, and sums from it above. */
  public static final int NOWHERE = SuffixTable.NOWHERE;

  private final int[] byMove = new int[8];
  private TripleGraph graph = new TripleGraph(new int[TripleGraph.HEADER]);
  private int[] costs = new int[0];

  /** By state: the least reduced cost of finishing. */
  private int[] rests = new int[0];

  /** By state: the cost of reaching it. Once its cell is done, by move: that edge's excess. */
  private int[] excesses = new int[0];

  private int[] marginals = new int[0];

  /** Takes a graph, and returns the array in which to put its reduced costs by place. */
  public int[] load(TripleGraph next) {
    graph = next;
    if (costs.length < graph.places()) {
      costs = new int[graph.places() * 5 / 4];
    }
    return costs;
  }

  public TripleGraph graph() {
    return graph;
  }

  /** Finds the costs of finishing, and returns the true one from the start, or {@link #NOWHERE}. */
  public int solve() {
    if (!graph.reachesGoal()) {
      return NOWHERE;
    }
    int goal = graph.cells() - 1;
    if (rests.length < 8 * graph.cells()) {
      rests = new int[10 * graph.cells()];
    }
    Arrays.fill(rests, 8 * goal + 1, 8 * goal + 8, 0);
    rests[TripleGraph.NO_EDGE] = NOWHERE;
    for (int cell = goal - 1; cell >= 0; cell--) {
      finishByEachMove(cell);
      Moves.leave(
          costs,
          graph.place(cell, 0),
          graph.place(cell, 1),
          graph.place(cell, 2),
          byMove,
          rests,
          8 * cell);
    }
    int rest = rests[graph.startMove()];
    return rest > NOWHERE / 2 ? NOWHERE : rest + graph.potential(goal) - graph.potential(0);
  }

  /**
   * After {@link #solve} has found a path, returns the min-marginals by place: by how much the best
   * path with an event exceeds the optimum. In the place of event 0 stands that of any path through
   * the site. Openings have none, since a triple may miss them.
   */
  public int[] minMarginals() {
    if (excesses.length < rests.length) {
      excesses = new int[rests.length];
    }
    marginals = marginals.length < costs.length ? new int[costs.length] : marginals;
    Arrays.fill(excesses, 0, 8 * graph.cells(), NOWHERE);
    Arrays.fill(marginals, 0, graph.places(), NOWHERE);
    excesses[graph.startMove()] = -rests[graph.startMove()];
    for (int cell = 0; cell < graph.cells(); cell++) {
      passOn(cell);
    }
    for (int face = 0; face < Triple.FACES; face++) {
      marginals[graph.place(graph.cells() - 1, face)] = 0;
    }
    return marginals;
  }

  /** After {@link #minMarginals}: by how much the best path with an edge exceeds the optimum. */
  int excess(int cell, int move) {
    return excesses[8 * cell + move];
  }

  /** After {@link #solve}: writes a cell as {@link Term#lookup} does, and returns its base. */
  int lookup(int cell, int[] extra, int at) {
    finishByEachMove(cell);
    byMove[0] += rests[8 * cell + Triple.ALL];
    int base = NOWHERE;
    for (int cost : byMove) {
      base = Math.min(base, cost);
    }
    for (int move = 0; move <= Triple.ALL; move++) {
      extra[at + move] = Math.min(Term.FAR, byMove[move] - base);
    }
    return base > NOWHERE / 2
        ? Term.EXCLUDED
        : base + graph.potential(graph.cells() - 1) - graph.potential(cell);
  }

  private void finishByEachMove(int cell) {
    Moves.columns(costs, graph.place(cell, 0), graph.place(cell, 1), graph.place(cell, 2), byMove);
    for (int move = 1; move <= Triple.ALL; move++) {
      int next = graph.next(cell, move);
      byMove[move] = next == TripleGraph.NO_EDGE ? NOWHERE : byMove[move] + rests[next];
    }
  }

  private void passOn(int cell) {
    int a = graph.place(cell, 0);
    int b = graph.place(cell, 1);
    int c = graph.place(cell, 2);
    Moves.columns(costs, a, b, c, byMove);
    Moves.enter(costs, a, b, c, excesses, 8 * cell, byMove);
    for (int move = 1; move <= Triple.ALL; move++) {
      int next = graph.next(cell, move);
      int excess = NOWHERE;
      if (byMove[move] < NOWHERE / 2 && rests[next] < NOWHERE / 2) {
        excesses[next] = byMove[move];
        excess = byMove[move] + rests[next];
        note(a, Triple.faceMove(move, 0), excess);
        note(b, Triple.faceMove(move, 1), excess);
        note(c, Triple.faceMove(move, 2), excess);
      }
      excesses[8 * cell + move] = excess;
    }
  }

  private void note(int place, int event, int excess) {
    marginals[place] = Math.min(marginals[place], excess);
    marginals[place + event] = Math.min(marginals[place + event], excess);
  }
}
