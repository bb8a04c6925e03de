package dev.tierstar.engine.upperbound;

import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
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
  private final SearchStatus status;
  private final Workers workers;
  private final int longest;
  private final int widestMargin;
  private final SplittableRandom seeds = new SplittableRandom(1);

  /** Each thread keeps within about {@code workspace} bytes. */
  LocalSearch(Problem problem, SearchStatus status, Workers workers, long workspace) {
    this.problem = problem;
    this.status = status;
    this.workers = workers;
    this.longest = problem.length(problem.longest());
    this.widestMargin = (int) Math.max(2, workspace / (2L * longest));
  }

  /** Spends about this much work on a better alignment, and says whether it found one. */
  boolean refine(long work) {
    status.enter("refining the alignment");
    long[] start = status.path();
    long before = status.cost();
    List<SplittableRandom> randoms = Stream.generate(seeds::split).limit(CHAINS).toList();
    long[][] found = new long[CHAINS][];
    Arrays.fill(found, start);
    try {
      if (problem.size() > 1) {
        workers.forEach(
            CHAINS,
            chain -> new Chain(randoms.get(chain), work / CHAINS, found, chain).run(chain > 0));
      }
    } finally {
      Arrays.stream(found).forEach(status::offer);
    }
    return status.cost() < before;
  }

  /** Realigns parts of the best alignment until nothing is gained, or this much work is spent. */
  void polish(long work) {
    long[][] found = {status.path()};
    try {
      new Chain(seeds.split(), work, found, 0).descend(found[0]);
    } finally {
      status.offer(found[0]);
    }
  }

  private Profile profile(long[] path) {
    return Profile.ofPath(path, problem.size());
  }

  /** One line of local search, which keeps its best path in its slot of an array. */
  private final class Chain {
    private final SplittableRandom random;
    private final long[][] found;
    private final int slot;
    private long workLeft;
    private long bestCost;

    Chain(SplittableRandom random, long work, long[][] found, int slot) {
      this.random = random;
      this.workLeft = work;
      this.found = found;
      this.slot = slot;
      this.bestCost = problem.cost(found[slot]);
    }

    void run(boolean kickFirst) {
      descend(kickFirst ? kick(found[slot]) : found[slot]);
      while (workLeft > 0) {
        descend(kick(found[slot]));
      }
    }

    private long[] kick(long[] path) {
      int[] shuffled = random.ints(0, problem.size()).distinct().limit(problem.size()).toArray();
      int kept = 1 + random.nextInt(problem.size() - 1);
      BitSet rows = new BitSet();
      Arrays.stream(shuffled, 0, kept).forEach(rows::set);
      int joins = problem.size() - kept;
      int margin = affordable(longest / 2, joins);
      spend(margin, joins);
      Profile joined = profile(path).only(rows);
      for (int sequence : Arrays.copyOfRange(shuffled, kept, shuffled.length)) {
        Profile single = Profile.of(sequence, problem.length(sequence), problem.size());
        Band band = Band.diagonal(joined.columns(), single.columns(), margin);
        joined = ProfileAligner.align(problem, joined, single, band, workers);
      }
      return joined.path();
    }

    private void descend(long[] start) {
      long[] path = start;
      long cost = problem.cost(path);
      for (int step = 0, failures = 0; failures < 2 * problem.size() && workLeft > 0; step++) {
        int margin = affordable(random.nextInt(4) == 0 ? 4 * NARROW : NARROW / 2, 1);
        spend(margin, 1);
        Profile whole = profile(path);
        path = ProfileAligner.realign(problem, whole, part(whole, step), margin, workers).path();
        long realigned = problem.cost(path);
        failures = realigned < cost ? 0 : failures + 1;
        cost = realigned;
        if (cost < bestCost) {
          bestCost = cost;
          found[slot] = path;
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
