package dev.tierstar.heuristics.blocks;

import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairOptimum;
import dev.tierstar.model.blocks.Block;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.HeaviestChain;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairWeights;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sum of the pairs' optima, for billions of pairs. It keeps one number for each block: the sum
 * of its pairs with the earlier ones.
 *
 * <p>What lengths alone show is summed by length and not by row. Where only weights price the
 * pairings, that is nearly all that a table would show of a pair without any, so only the weighed
 * pairs are solved.
 */
public final class PairSum {
  // Rough nanoseconds.
  private static final long CELL_WORK = 4;
  private static final long BLOCK_CELL_WORK = 40;
  private static final long CHAIN_WORK = 100;

  private final Problem problem;
  private final Problem rows;
  private final Problem letters;
  private final List<Block> blocks;

  /** The pairs of rows that are weighed. */
  private final Links weighed;

  /** The library, if its chains are the pairs' optima. */
  private final @Nullable PairWeights chained;

  /** By row: its block. */
  private final int[] homes;

  /** The blocks that are not copies of one row. */
  private final int[] kept;

  // By block: its pairs with the earlier ones, as lengths show them and as they are known by now.
  private final long[] unsolved;
  private final AtomicLongArray sums;

  private int solved;

  /** Starts from what the lengths alone show. */
  public PairSum(Problem problem) {
    this.problem = problem;
    this.rows = problem.rows();
    this.letters = LibraryCosts.lettersOf(rows);
    this.blocks = problem.blocksOrRows();
    this.weighed =
        LibraryCosts.libraryOf(rows)
            .map(PairWeights::links)
            .orElseGet(() -> Links.none(rows.size()));
    this.chained = LibraryCosts.chainsOf(rows).orElse(null);
    this.homes = Block.homes(blocks);
    this.kept = IntStream.range(0, blocks.size()).filter(i -> !blocks.get(i).areCopies()).toArray();
    this.unsolved = new long[blocks.size()];
    Lengths earlier = new Lengths();
    for (int i = 0; i < unsolved.length; i++) {
      int second = i;
      unsolved[second] = earlier.against(blocks.get(second), home -> home < second);
      earlier.add(blocks.get(second));
    }
    this.sums = new AtomicLongArray(unsolved);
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
      for (int first : toSolve(to)) {
        planned += work(blocks.get(first), blocks.get(to));
      }
    }
    int last = to - 1;
    workers.forEach(to - from, turn -> solve(last - turn, workers));
    solved = to;
    return planned;
  }

  private void solve(int second, Workers workers) {
    long sum = unsolved[second];
    for (int first : toSolve(second)) {
      workers.poll();
      sum += gain(first, second, workers);
    }
    sums.accumulateAndGet(second, sum, Math::max);
  }

  private int[] toSolve(int second) {
    Block own = blocks.get(second);
    return own.areCopies() && LibraryCosts.areAlone(rows)
        ? IntStream.concat(
                IntStream.of(kept),
                IntStream.of(weighed.of(own.rows().get(0))).map(row -> homes[row]))
            .filter(first -> first < second)
            .distinct()
            .toArray()
        : IntStream.range(0, second).toArray();
  }

  /** Returns how far the optimum of two blocks is above what their lengths show. */
  private long gain(int first, int second, Workers workers) {
    Block mine = blocks.get(first);
    Block theirs = blocks.get(second);
    if (!mine.areCopies() || !theirs.areCopies()) {
      Lengths lengths = new Lengths();
      lengths.add(mine);
      return new BlockPair(problem, first, second, 1).solve((x, y, byMove) -> {}, workers)
          - lengths.against(theirs, home -> home == first);
    }
    int one = mine.rows().get(0);
    int other = theirs.rows().get(0);
    PairOptimum pair = of(weighed.has(one, other) ? rows : letters, one, other);
    long before = pair.lowerBound();
    if (chained == null) {
      pair.solve(workers);
    }
    long optimum =
        chained == null
            ? pair.lowerBound()
            : -HeaviestChain.of(chained.matrix(one, other)).weight();
    return (optimum - before) * mine.size() * theirs.size();
  }

  private long work(Block mine, Block theirs) {
    boolean ofRows = mine.areCopies() && theirs.areCopies();
    return ofRows && chained != null
        ? CHAIN_WORK * mine.columns()
        : (ofRows ? CELL_WORK : BLOCK_CELL_WORK) * mine.columns() * theirs.columns();
  }

  private static PairOptimum of(Problem costs, int first, int second) {
    return new PairOptimum(EventCosts.plain(costs, first, second));
  }

  /** The rows of some blocks, by their lengths. */
  private final class Lengths {
    /** For each length: one row that has it, and how many do. */
    private final Map<Integer, int[]> tallies = new HashMap<>();

    void add(Block block) {
      for (int row : block.rows()) {
        tallies.computeIfAbsent(rows.length(row), unused -> new int[] {row, 0})[1]++;
      }
    }

    /** Returns what lengths show of their pairs with another block. A test picks their blocks. */
    long against(Block other, IntPredicate isAmongThese) {
      Map<Integer, Long> known = new HashMap<>();
      long sum = 0;
      for (int row : other.rows().subList(0, other.distinct())) {
        sum += known.computeIfAbsent(rows.length(row), unused -> unweighed(row));
        for (int partner : weighed.of(row)) {
          if (isAmongThese.test(homes[partner])) {
            sum += of(rows, partner, row).lowerBound() - of(letters, partner, row).lowerBound();
          }
        }
      }
      return sum * other.multiplicity();
    }

    private long unweighed(int row) {
      return chained != null
          ? 0
          : tallies.values().stream()
              .mapToLong(tally -> tally[1] * of(letters, tally[0], row).lowerBound())
              .sum();
    }
  }
}
