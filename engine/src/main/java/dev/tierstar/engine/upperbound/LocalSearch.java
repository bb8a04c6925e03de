package dev.tierstar.engine.upperbound;

import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Improves an alignment by iterated local search: take some rows out, put them back, then realign
 * one part against the rest until nothing is gained. Its random choices are seeded, so a run can be
 * repeated.
 */
final class LocalSearch {
  private static final int NARROW = 12;
  private static final int CHAINS = 4;

  private final Problem problem;
  private final Workers workers;
  private final int longest;
  private final int widestMargin;
  private final SplittableRandom seeds = new SplittableRandom(1);

  /** Each thread keeps within about {@code workspace} bytes. */
  LocalSearch(Problem problem, Workers workers, long workspace) {
    this.problem = problem;
    this.workers = workers;
    this.longest = problem.length(problem.longest());
    this.widestMargin = (int) Math.max(2, workspace / (2L * longest));
  }

  /**
   * Spends about this much work, and gives what each of its chains has found, even after a stop.
   */
  void refine(Profile start, long work, Consumer<Profile> found) {
    List<Chain> chains =
        Stream.generate(() -> new Chain(start, work / CHAINS)).limit(CHAINS).toList();
    try {
      if (problem.size() > 1) {
        workers.forEach(CHAINS, chain -> chains.get(chain).run(chain > 0));
      }
    } finally {
      chains.forEach(chain -> found.accept(chain.best));
    }
  }

  /** One line of local search. */
  private final class Chain {
    Profile best;

    private final SplittableRandom random = seeds.split();
    private long workLeft;
    private long bestCost;

    Chain(Profile start, long work) {
      this.workLeft = work;
      this.best = start;
      this.bestCost = Pricing.cost(problem, start);
    }

    void run(boolean kickFirst) {
      descend(kickFirst ? kick() : best);
      while (workLeft > 0) {
        descend(kick());
      }
    }

    private Profile kick() {
      int[] shuffled = random.ints(0, problem.size()).distinct().limit(problem.size()).toArray();
      int kept = 1 + random.nextInt(problem.size() - 1);
      BitSet rows = new BitSet();
      Arrays.stream(shuffled, 0, kept).forEach(rows::set);
      int joins = problem.size() - kept;
      int margin = affordable(longest / 2, joins);
      spend(margin, joins);
      Profile joined = best.only(rows);
      for (int sequence : Arrays.copyOfRange(shuffled, kept, shuffled.length)) {
        Profile single = Profile.of(sequence, problem.length(sequence), problem.size());
        Band band = JoinBands.diagonal(single.columns(), joined.columns(), margin);
        joined = ProfileAligner.align(problem, single, joined, band, workers);
      }
      return joined;
    }

    private void descend(Profile start) {
      Profile whole = start;

      long cost = Pricing.cost(problem, whole);
      for (int step = 0, failures = 0; failures < 2 * problem.size() && workLeft > 0; step++) {
        int margin = affordable(random.nextInt(4) == 0 ? 4 * NARROW : NARROW / 2, 1);
        spend(margin, 1);
        BitSet part = part(whole, step);
        if (part.cardinality() < problem.size()) {
          whole = ProfileAligner.realign(problem, whole, part, margin, workers);
        }
        long realigned = Pricing.cost(problem, whole);
        failures = realigned < cost ? 0 : failures + 1;
        cost = realigned;
        if (cost < bestCost) {
          bestCost = cost;
          best = whole;
        }
      }
    }

    /** In turn: a single row, and the rows that share a gap in some column. */
    private BitSet part(Profile whole, int step) {
      BitSet part = whole.column(random.nextInt(whole.columns()));
      if (step % 2 == 0 || part.cardinality() == problem.size()) {
        part.clear();
        part.set(step / 2 % problem.size());
      }
      return part;
    }

    private int affordable(int margin, int alignments) {
      long most = workLeft / (2L * ProfileAligner.CELL_WORK * longest * alignments);
      return (int) Math.max(2, Math.min(Math.min(margin, widestMargin), most));
    }

    private void spend(int margin, int alignments) {
      workLeft -=
          (long) alignments
              * longest
              * (2L * margin * ProfileAligner.CELL_WORK + (long) problem.size() * problem.size());
    }
  }
}
