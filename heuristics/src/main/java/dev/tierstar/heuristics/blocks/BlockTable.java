package dev.tierstar.heuristics.blocks;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.List;
import java.util.Optional;

/** What it costs two blocks to finish from each cell of their grid, by each first move. */
public final class BlockTable implements Term {
  private static final long serialVersionUID = 1;

  private static final int MOVES = 4;

  /** The ints of a cell: the least cost, and then each move's extra. */
  private static final int CELL = 1 + MOVES;

  /** No cost in a table is further from zero, in grains. */
  private static final long MOST = 1L << 30;

  /** A search's records hold no dearer cost. */
  private static final long CUTOFF = 1L << 45;

  private final int[] sequences;
  private final int[][] rows;
  private final int optimum;

  private BlockTable(Problem problem, int first, int second, int grain, Workers workers) {
    this.sequences = new int[] {first, second};
    this.rows = new int[problem.length(first) + 1][CELL * (problem.length(second) + 1)];
    this.optimum =
        Math.toIntExact(new BlockPair(problem, first, second, grain).solve(this::keep, workers));
  }

  /** Returns the heap that the tables of a problem's pairs would take. */
  public static long bytes(Problem problem) {
    long cells = 0;
    long earlier = 0;
    for (int length : problem.goal()) {
      cells += earlier * (length + 1);
      earlier += length + 1;
    }
    return CELL * Integer.BYTES * cells;
  }

  /** Returns a search's bound for a problem of blocks, if it has a lattice and there is room. */
  public static Optional<Bound> bound(Problem problem, long room, Workers workers) {
    if (problem.blocks().isEmpty()
        || problem.size() > Problem.LATTICE
        || bytes(problem) > room
        || EventCosts.dearestAlignment(problem) > CUTOFF) {
      return Optional.empty();
    }
    Bound.Weighted[] terms = new Bound.Weighted[EventCosts.index(0, problem.size())];
    workers.forEachPair(
        problem.size(),
        (first, second) -> {
          int grain = grain(problem, first, second);
          terms[EventCosts.index(first, second)] =
              new Bound.Weighted(new BlockTable(problem, first, second, grain, workers), grain);
        });
    return Optional.of(
        new Bound(List.of(terms), 1, 1, CUTOFF, bytes(problem), problem.baseCost(), new int[0]));
  }

  @Override
  public int[] sequences() {
    return sequences;
  }

  @Override
  public int lookup(int[] point, int[] extra) {
    int[] row = rows[point[sequences[0]]];
    int at = CELL * point[sequences[1]];
    System.arraycopy(row, at + 1, extra, 0, MOVES);
    return row[at];
  }

  @Override
  public int optimum() {
    return optimum;
  }

  private void keep(int x, int y, long[] byMove) {
    long least = Math.min(Math.min(byMove[0], byMove[1]), Math.min(byMove[2], byMove[3]));
    rows[x][CELL * y] = Math.toIntExact(least);
    for (int move = 0; move < MOVES; move++) {
      rows[x][CELL * y + 1 + move] = (int) Math.min(FAR, byMove[move] - least);
    }
  }

  /** Returns a grain in which the cost of any path of a pair fits. */
  private static int grain(Problem problem, int first, int second) {
    CostModel costs = problem.costs();
    long mine = problem.rowsIn(first);
    long theirs = problem.rowsIn(second);
    long gap =
        (long) problem.largestOpening()
            + costs.gapGap()
            + Math.max(costs.gapExtend(), costs.endGapExtend());
    long pairing = Math.max(-problem.pairCosts().least(), problem.pairCosts().largest());
    long column = pairing + gap * (mine + theirs) * (mine + theirs) / 2;
    return Math.toIntExact(1 + column * (problem.length(first) + problem.length(second)) / MOST);
  }
}
