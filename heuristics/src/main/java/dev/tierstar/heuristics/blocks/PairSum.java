package dev.tierstar.heuristics.blocks;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairOptimum;
import dev.tierstar.model.blocks.Block;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sum of the pairs' optima, for millions of pairs. It keeps one number for each sequence: the
 * sum of its pairs with the earlier ones.
 */
public final class PairSum {
  // Rough nanoseconds.
  private static final long CELL_WORK = 4;
  private static final long BLOCK_CELL_WORK = 40;

  private final Problem problem;
  private final Problem rows;
  private final Problem letters;
  private final @Nullable PairWeights library;
  private final List<Block> blocks;
  private final AtomicLongArray sums;
  private int solved;

  /** Starts from what the lengths alone show. */
  public PairSum(Problem problem) {
    this.problem = problem;
    this.rows = problem.rows();
    this.letters = LibraryCosts.lettersOf(rows);
    this.library = LibraryCosts.libraryOf(rows).orElse(null);
    this.blocks = problem.blocksOrRows();
    this.sums = new AtomicLongArray(blocks.size());
    for (int second = 1; second < blocks.size(); second++) {
      for (int first = 0; first < second; first++) {
        sums.addAndGet(second, byLengths(blocks.get(first), blocks.get(second)));
      }
    }
  }

  /** Returns a bound on the optimum. It holds at any time, and rises as {@link #solve} runs. */
  public long lowerBound() {
    return problem.baseCost() + IntStream.range(0, sums.length()).mapToLong(sums::get).sum();
  }

  public boolean isSolved() {
    return solved == blocks.size();
  }

  /** Solves further pairs, for about so many rough nanoseconds. Returns the work that it took. */
  public long solve(long work, Workers workers) {
    int from = solved;
    int to = from;
    long planned = 0;
    for (; to < blocks.size() && (planned < work || to == from); to++) {
      for (int first = 0; first < to; first++) {
        planned += work(first, to);
      }
    }
    int last = to - 1;
    workers.forEach(to - from, turn -> solve(last - turn, workers));
    solved = to;
    return planned;
  }

  private void solve(int second, Workers workers) {
    long sum = 0;
    for (int first = 0; first < second; first++) {
      sum += optimum(first, second, workers);
    }
    sums.accumulateAndGet(second, sum, Math::max);
  }

  private long optimum(int first, int second, Workers workers) {
    Block mine = blocks.get(first);
    Block theirs = blocks.get(second);
    if (!mine.areCopies() || !theirs.areCopies()) {
      return new BlockPair(problem, first, second, 1).solve((x, y, byMove) -> {}, workers);
    }
    PairOptimum pair = ofRows(mine.rows().get(0), theirs.rows().get(0));
    if (work(first, second) > 0) {
      pair.solve(workers);
    }
    return pair.lowerBound() * mine.size() * theirs.size();
  }

  /** Where no pairing has a cost, the lengths show nearly all that a table would. */
  private long work(int first, int second) {
    Block mine = blocks.get(first);
    Block theirs = blocks.get(second);
    long cells = (long) mine.columns() * theirs.columns();
    if (!mine.areCopies() || !theirs.areCopies()) {
      return BLOCK_CELL_WORK * cells;
    }
    boolean flat =
        LibraryCosts.areAlone(rows) && !isWeighed(mine.rows().get(0), theirs.rows().get(0));
    return flat ? 0 : CELL_WORK * cells;
  }

  private long byLengths(Block mine, Block theirs) {
    long sum = 0;
    for (int i = 0; i < mine.distinct(); i++) {
      for (int j = 0; j < theirs.distinct(); j++) {
        sum += ofRows(mine.rows().get(i), theirs.rows().get(j)).lowerBound();
      }
    }
    return sum * mine.multiplicity() * theirs.multiplicity();
  }

  private PairOptimum ofRows(int first, int second) {
    return new PairOptimum(
        EventCosts.plain(isWeighed(first, second) ? rows : letters, first, second));
  }

  private boolean isWeighed(int first, int second) {
    return library != null && library.weighs(first, second);
  }
}
