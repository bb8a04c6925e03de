package dev.tierstar.engine.schedule;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.dual.Triples;
import dev.tierstar.heuristics.octree.Octrees;
import dev.tierstar.heuristics.pair.Corridors;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The search's current lower bound, and the steps by which it gets better. */
public final class BoundBuilder {
  /** The first corridors reach this many typical gaps above the pairs' optima, at the most. */
  private static final int FIRST_SLACK = 64;

  /** Sharing has stalled when this many rounds close less than this part of the gap. */
  private static final int STALL_ROUNDS = 4;

  private static final double STALL_GAIN = 0.03;

  private final Problem problem;
  private final Pairs pairs;
  private final Heuristic wanted;
  private final MemoryPlan memory;
  private final Workers workers;
  private final SearchStatus status;
  private final LongConsumer tablesTaken;
  private final LongArrayList rounds = new LongArrayList();
  private Heuristic level = Heuristic.PAIRS;
  private byte[] savedShares = new byte[0];
  private long covered = Long.MIN_VALUE;
  private @Nullable Corridors corridors;
  private @Nullable Triples triples;
  private @Nullable Bound bound;

  /** {@code tablesTaken} hears how much heap the tables take, whenever that changes. */
  public BoundBuilder(
      Problem problem,
      Pairs pairs,
      Heuristic wanted,
      MemoryPlan memory,
      Workers workers,
      SearchStatus status,
      LongConsumer tablesTaken) {
    this.problem = problem;
    this.pairs = pairs;
    this.wanted = wanted;
    this.memory = memory;
    this.workers = workers;
    this.status = status;
    this.tablesTaken = tablesTaken;
  }

  /** Makes the next tables those that a checkpoint's search had. */
  public void restore(Heuristic savedLevel, byte[] shares) {
    level = savedLevel;
    savedShares = shares;
  }

  /** Solves the pairs, and returns a cost that a first, cheap set of tables should cover. */
  long solvePairs() {
    status.enter("pairs");
    try {
      pairs.solve(workers);
    } finally {
      status.raise(pairs.lowerBound());
    }
    return Math.min(status.cost(), pairs.lowerBound() + (long) FIRST_SLACK * problem.typicalGap());
  }

  /** Builds the tables again, unless they already cover this cost as well as memory allows. */
  void cover(long cost) {
    if (cost > covered) {
      rebuild(cost);
    }
  }

  /** Whether there was room for any tables. */
  boolean exists() {
    return bound != null;
  }

  /** Whether the tables cover less than was asked, for want of memory. */
  boolean isNarrowed() {
    return current().ceiling() < covered;
  }

  Bound current() {
    return requireNonNull(bound);
  }

  public Heuristic level() {
    return level;
  }

  public byte[] shares() {
    return triples == null ? savedShares : level == Heuristic.SHARED ? triples.save() : new byte[0];
  }

  /** Returns a budget in which the tables would cover all that was asked. */
  String budgetWanted() {
    return memory.budgetForTables(requireNonNull(corridors).wantedBytes());
  }

  /** Whether the user asked for a kind of bound that is possible and has not been built yet. */
  boolean fallsShort() {
    return wanted != Heuristic.AUTO && level != wanted && (canImprove() || canOnlyRename());
  }

  boolean canImprove() {
    return switch (level) {
      case PAIRS -> wanted != Heuristic.PAIRS && triplesFit();
      case TRIPLES, SHARED -> wanted != Heuristic.TRIPLES && canShare() && !hasStalled();
      default -> false;
    };
  }

  /** Returns about what the next improvement will cost, in rough nanoseconds. */
  long nextWork() {
    return triples != null ? triples.work() : Triples.expectedWork(requireNonNull(corridors));
  }

  /**
   * Takes one step: from pairs to triples or the octree, or one round of sharing. Returns its work.
   */
  long improve(long cost) {
    if (level == Heuristic.PAIRS) {
      level = wanted == Heuristic.OCTREE ? Heuristic.OCTREE : Heuristic.TRIPLES;
      rebuild(cost);
      return nextWork();
    }
    Triples sharing = requireNonNull(triples);
    long before = sharing.work();
    level = Heuristic.SHARED;
    if (!canOnlyRename()) {
      status.enter(new SearchStatus.Phase("sharing costs, round %d", rounds.size(), 0, Double.NaN));
      bound = null;
      sharing.share(status.path());
      adopt(sharing.fill(status.path()));
    }
    return sharing.work() - before;
  }

  /** With three sequences there is one triple: it has nothing to share, and is exact already. */
  private boolean canOnlyRename() {
    return triples != null && problem.size() == 3;
  }

  private boolean triplesFit() {
    Corridors built = requireNonNull(corridors);
    return wanted == Heuristic.OCTREE
        ? Octrees.fit(built, memory.tables())
        : Triples.fit(built, memory.tables(), workers.threads());
  }

  private boolean canShare() {
    return triples != null && triples.canShare() && status.cost() <= current().ceiling();
  }

  /** A round that fell back is no place to stop: the shorter steps that follow will recover. */
  private boolean hasStalled() {
    int count = rounds.size();
    if (count <= STALL_ROUNDS) {
      return false;
    }
    long latest = rounds.get(count - 1);
    long before = Arrays.stream(rounds.buffer, 0, count - STALL_ROUNDS).max().orElseThrow();
    return latest >= rounds.get(count - 2)
        && latest - before <= STALL_GAIN * (status.cost() - before);
  }

  private void rebuild(long cost) {
    savedShares = shares();
    bound = null;
    triples = null;
    corridors = null;
    status.enter("pairs");
    Corridors built = pairs.corridors(cost, memory.tables(), workers);
    corridors = built;
    covered = cost;
    if (!built.fit()) {
      return;
    }
    if (level == Heuristic.PAIRS || !triplesFit()) {
      level = Heuristic.PAIRS;
      adopt(built.pairBound(workers));
    } else if (level == Heuristic.OCTREE) {
      status.enter("octree");
      adopt(Octrees.bound(built, memory.tables(), workers));
    } else {
      status.enter("triples");
      triples =
          savedShares.length == 0
              ? Triples.start(built, memory.tables(), workers)
              : Triples.restore(savedShares, built, memory.tables(), workers);
      rounds.clear();
      adopt(triples.fill(status.path()));
    }
  }

  private void adopt(Bound built) {
    bound = built;
    rounds.add(built.atStart());
    status.raise(built.atStart());
    tablesTaken.accept(built.bytes());
  }
}
