package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.FIRST_SLACK;
import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Proof;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.octree.Octrees;
import dev.tierstar.heuristics.pair.PairBands;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.heuristics.triple.TableSpace;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The bounds under the true costs: {@code pairs} and then {@code triples} or {@code octree}. */
final class BoundBuilder {
  private static final int PAIR_CELL_WORK = 15;

  private final Problem problem;
  private final Proof proof;
  private final Heuristic wanted;
  private final MemoryPlan memory;
  private final TableSpace space;
  private final Workers workers;
  private final SearchStatus status;
  private final LongConsumer tablesTaken;
  private Heuristic level = Heuristic.PAIRS;
  private long covered = Long.MIN_VALUE;
  private long wantedBytes;
  private long work;
  private @Nullable PairBands bands;
  private @Nullable Triples triples;
  private @Nullable Bound bound;

  BoundBuilder(Proof proof, Heuristic wanted, RunSettings run) {
    this.proof = proof;
    this.problem = proof.whole().problem();
    this.wanted = wanted;
    this.memory = run.memory();
    this.space =
        run.space(memory.tables(), Double.POSITIVE_INFINITY, proof.whole().context().tables());
    this.workers = proof.whole().context().pool();
    this.status = proof.whole().context().status();
    this.tablesTaken = run.tablesTaken();
  }

  /** Makes the next tables those that a checkpoint's search had, or the nearest of these bounds. */
  void restore(Heuristic savedLevel) {
    level =
        switch (savedLevel) {
          case SHARED -> Heuristic.TRIPLES;
          case ORDER -> Heuristic.PAIRS;
          default -> savedLevel;
        };
  }

  Pairs solvePairs() {
    status.enter("pairs");
    return proof.solvePairs();
  }

  /** Returns a cost that a first, cheap set of tables should cover. */
  long firstCoverage(Policy policy) {
    return Math.min(
        status.cost(), solvePairs().lowerBound() + policy.times(FIRST_SLACK, problem.typicalGap()));
  }

  /** Whether the tables cover this cost as well as memory allows. */
  boolean covers(long cost) {
    return cost <= covered;
  }

  /** Builds the tables again, unless they already cover this cost as well as memory allows. */
  void cover(long cost) {
    if (!covers(cost)) {
      rebuild(cost);
    }
  }

  /** Frees the tables. They are built again by the next {@link #cover}. */
  void release() {
    Optional.ofNullable(triples).ifPresent(Triples::close);
    triples = null;
    bound = null;
    bands = null;
    covered = Long.MIN_VALUE;
  }

  /** Whether there was room for any tables. */
  boolean exists() {
    return bound != null;
  }

  /** Whether the tables cover less than was asked, for want of memory. */
  boolean isNarrowed() {
    return current().cutoff() < covered;
  }

  /** Whether the bound is weaker than it would be with more memory. */
  boolean isCramped() {
    return requireNonNull(bands).wantedBytes() > memory.tables()
        || (triples != null && triples.isNarrowed());
  }

  Bound current() {
    return requireNonNull(bound);
  }

  /** With three sequences there is one triple: it has nothing to share, and is exact already. */
  Heuristic level() {
    return level == Heuristic.TRIPLES && wanted == Heuristic.SHARED && problem.size() == 3
        ? wanted
        : level;
  }

  /** Returns a budget in which the tables would be all that was asked. */
  String budgetWanted() {
    return memory.budgetForTables(wantedBytes);
  }

  /** Returns the failure of a run whose tables do not fit. */
  SearchException shortage() {
    return new SearchException(
        "the memory is too small for the bound's tables; use --memory "
            + budgetWanted()
            + ", or --time-limit for the best alignment without a proof",
        null);
  }

  /** Whether the user asked for a kind of bound that is possible and has not been built yet. */
  boolean fallsShort() {
    return wanted != Heuristic.AUTO && canImprove();
  }

  boolean canImprove() {
    return level == Heuristic.PAIRS && wanted != Heuristic.PAIRS && triplesFit();
  }

  /** Returns about what the pairs' tables cost at the most, in rough nanoseconds. */
  long pairsWork() {
    long residues = problem.lastLayer();
    long squares = Arrays.stream(problem.goal()).mapToLong(length -> (long) length * length).sum();
    return PAIR_CELL_WORK * (residues * residues - squares) / 2;
  }

  /** Returns about what it takes to {@link #cover} a cost by the pairs, which must be solved. */
  long coverWork(long cost) {
    return PAIR_CELL_WORK * proof.solvePairs().cellsToScan(cost);
  }

  /** Returns about what the triples will cost, or did, in rough nanoseconds. */
  long triplesWork() {
    return work > 0 ? work : (long) (narrowing() * Triples.expectedWork(requireNonNull(bands)));
  }

  /** Returns about how much heap the triples will take, or would with room for them. */
  long triplesBytes() {
    return work > 0
        ? wantedBytes
        : (long) (narrowing() * Triples.expectedBytes(requireNonNull(bands)));
  }

  /** Goes from pairs to triples or the octree. */
  void improve(long cost) {
    level = wanted == Heuristic.OCTREE ? Heuristic.OCTREE : Heuristic.TRIPLES;
    rebuild(cost);
  }

  /** The bands may be for a dearer alignment than the best. A band's area goes as their slack. */
  private double narrowing() {
    long pairs = proof.solvePairs().lowerBound();
    return Math.min(
        1, (status.cost() - pairs + 1.0) / Math.max(1, requireNonNull(bands).cutoff() - pairs));
  }

  private boolean triplesFit() {
    PairBands built = requireNonNull(bands);
    return wanted == Heuristic.OCTREE
        ? Octrees.fit(built, memory.tables())
        : Triples.fit(built, memory.tables());
  }

  private void rebuild(long cost) {
    release();
    tablesTaken.accept(memory.tables());
    PairBands built = solvePairs().bands(cost, memory.tables(), workers);
    bands = built;
    covered = cost;
    wantedBytes = built.wantedBytes();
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
      triples = new Triples(built, status.path(), space, workers);
      work = triples.work();
      wantedBytes = Math.max(wantedBytes, triples.wantedBytes());
      adopt(triples.bound());
    }
  }

  private void adopt(Bound built) {
    bound = built;
    proof.whole().bound(built);
    tablesTaken.accept(built.bytes());
  }
}
