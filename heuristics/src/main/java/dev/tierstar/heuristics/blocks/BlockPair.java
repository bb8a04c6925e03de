package dev.tierstar.heuristics.blocks;

import static dev.tierstar.heuristics.pair.EventCosts.BOTH;
import static dev.tierstar.heuristics.pair.EventCosts.FIRST;
import static dev.tierstar.heuristics.pair.EventCosts.NEITHER;
import static dev.tierstar.heuristics.pair.EventCosts.SECOND;

import dev.tierstar.model.blocks.Blocks;
import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;

/**
 * The least cost of finishing two blocks, by a backward scan of their whole grid.
 *
 * <p>The pair pays for the rows of the one against those of the other, and for an even share of
 * what an inserted column costs within each. A column that only other blocks make is free to it,
 * and leaves its gaps open. So all pairs together never pay more than an alignment does.
 */
final class BlockPair {
  private static final long NOWHERE = Long.MAX_VALUE / 4;

  /** Hears of the cells, from the last to the first. */
  interface Cells {
    /** Takes by first move the cost of finishing, without the gaps which that move opens. */
    void take(int x, int y, long[] byMove);
  }

  private final Problem problem;
  private final int first;
  private final int second;
  private final Gaps down;
  private final Gaps across;
  private final int top;
  private final int left;
  private final int sharers;
  private final long gapGap;
  private final long grain;

  /** Each charge is rounded down to whole grains. */
  BlockPair(Problem problem, int first, int second, long grain) {
    Blocks blocks = problem.blocks().orElseThrow();
    this.problem = problem;
    this.first = first;
    this.second = second;
    this.down = blocks.gaps(first);
    this.across = blocks.gaps(second);
    this.top = problem.stretch().from()[first];
    this.left = problem.stretch().from()[second];
    this.sharers = problem.size() - 1;
    this.gapGap = problem.costs().gapGap();
    this.grain = grain;
  }

  /** Returns the least cost of the whole, in grains. */
  long solve(Cells cells, Workers workers) {
    int lastRow = problem.length(first);
    int lastColumn = problem.length(second);
    int[] pairings = new int[lastColumn + 1];
    // By the move that led to a cell, and by y: the cost of finishing from this row, and the next.
    long[][] here = new long[BOTH + 1][lastColumn + 1];
    long[][] below = new long[BOTH + 1][lastColumn + 1];
    long[] byMove = new long[BOTH + 1];
    for (int x = lastRow; x >= 0; x--) {
      workers.poll();
      long[][] spent = below;
      below = here;
      here = spent;
      problem.pairings(first, x, second, 0, lastColumn + 1, pairings, 0);
      for (int y = lastColumn; y >= 0; y--) {
        boolean descends = x < lastRow;
        boolean advances = y < lastColumn;
        byMove[FIRST] = descends ? below[FIRST][y] + column(x, y, FIRST, 0) : NOWHERE;
        byMove[SECOND] = advances ? here[SECOND][y + 1] + column(x, y, SECOND, 0) : NOWHERE;
        byMove[BOTH] =
            descends && advances ? below[BOTH][y + 1] + column(x, y, BOTH, pairings[y]) : NOWHERE;
        for (int before = NEITHER; before <= BOTH; before++) {
          here[before][y] = descends || advances ? rest(x, y, before, byMove) : 0;
        }
        byMove[NEITHER] = here[NEITHER][y];
        cells.take(x, y, byMove);
      }
    }
    return here[BOTH][0];
  }

  private long rest(int x, int y, int before, long[] byMove) {
    boolean opens = problem.largestOpening() > 0;
    long least = NOWHERE;
    for (int move = FIRST; move <= BOTH; move++) {
      if (byMove[move] < least) {
        least = Math.min(least, byMove[move] + (opens ? opening(x, y, before, move) : 0));
      }
    }
    return least;
  }

  private long column(int row, int column, int move, long pairings) {
    int x = top + row;
    int y = left + column;
    boolean descends = (move & FIRST) != 0;
    boolean advances = (move & SECOND) != 0;
    long mine = down.residues(x, descends);
    long theirs = across.residues(y, advances);
    long inserted = gapGap * (down.insertedPairs(descends) + across.insertedPairs(advances));
    return inGrains(
        pairings
            + mine * across.extension(y, advances)
            + theirs * down.extension(x, descends)
            + gapGap * (down.rows - mine) * (across.rows - theirs)
            + share(inserted));
  }

  private long opening(int row, int column, int before, int move) {
    int x = top + row;
    int y = left + column;
    boolean descends = (move & FIRST) != 0;
    boolean advances = (move & SECOND) != 0;
    boolean descended = (before & FIRST) != 0;
    boolean advanced = (before & SECOND) != 0;
    return inGrains(
        down.residues(x, descends) * across.opening(y, advances)
            + across.residues(y, advances) * down.opening(x, descends)
            - down.keptResidues(x, descends, descended) * across.keptOpening(y, advances, advanced)
            - across.keptResidues(y, advances, advanced) * down.keptOpening(x, descends, descended)
            + share(
                down.reopening(x, descends, descended) + across.reopening(y, advances, advanced)));
  }

  // Divisions are slow, and these are mostly not needed.

  private long share(long cost) {
    return cost == 0 ? 0 : cost / sharers;
  }

  private long inGrains(long cost) {
    return grain == 1 ? cost : Math.floorDiv(cost, grain);
  }
}
