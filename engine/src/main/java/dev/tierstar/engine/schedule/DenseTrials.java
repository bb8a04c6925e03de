package dev.tierstar.engine.schedule;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.checkpoint.SavedBound;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.triple.Triples;
import org.jspecify.annotations.Nullable;

/**
 * Searches a whole problem under dense tables of the present shares, without filtering.
 *
 * <p>With few sequences a sweep copes with a gap that is far too wide to filter at. Each trial
 * projects the work of that sweep, which grows about as the gap to the power k - 1, and the next is
 * made when the gap has fallen enough.
 */
final class DenseTrials {
  /**
   * Larger tables are filled only once sharing has stalled, since a filter needs far less memory.
   */
  private static final long MODEST_BYTES = 1024L << 20;

  /** Bands that are narrowed by this factor or less lose little. */
  private static final double NARROWING = 1.5;

  /** Projections are made early in a sweep, and are about this much too low. */
  private static final int OPTIMISM = 2;

  /** Each trial that fails shows them to be so many times lower still. */
  private static final int LESSON = 4;

  /**
   * Rounds that have stalled still gain a little, and get this part of the work of the search after
   * them.
   */
  private static final double STALLED_PART = 0.25;

  /** The next trial waits until the rounds' work has grown by this factor. */
  private static final double SPACING = 1.5;

  /**
   * What a sweep under some bound was projected to take.
   *
   * @param gap how far that bound was below the best alignment
   * @param tableBytes the heap that dense triples take, or are expected to
   */
  record Projection(double work, long gap, long tableBytes) {
    static final Projection NONE = new Projection(Double.POSITIVE_INFINITY, 1, 0);
  }

  private final SearchContext context;
  private final SearchStatus status;
  private final RunSettings run;
  private final UpperBoundSearch upperBounds;
  private final WorkBudget effort = new WorkBudget();
  private final ProofSearch proof;
  private Projection last = Projection.NONE;
  private double lesson = 1;
  private long spent;
  private boolean lastResort;
  private @Nullable Bound bound;

  DenseTrials(SearchContext context, RunSettings run, UpperBoundSearch upperBounds) {
    Settings settings = run.settings();
    this.context = context;
    this.status = context.status();
    this.run = run;
    this.upperBounds = upperBounds;
    this.proof =
        new ProofSearch(
            context,
            settings.algorithm(),
            settings.upperBound(),
            () -> requireNonNull(bound),
            effort,
            run.secondsLeft());
  }

  void expect(Projection projection) {
    last = projection;
  }

  Schedule schedule(@Nullable SavedBound saved) {
    return new Schedule(effort.work(), proof.isCommitted(), saved, null);
  }

  @Nullable ResumePoint end() {
    return proof.end();
  }

  /** Whether a trial would likely end within the work that sharing has had so far. */
  boolean isDue(SharingRounds rounds) {
    boolean promising =
        (rounds.isOutbid() ? STALLED_PART : lesson) * projection(rounds) <= rounds.work();
    return rounds.work() > SPACING * spent && (promising || lastResort) && fit(rounds);
  }

  /**
   * Returns the work of a search under the present shares, or infinity if its tables would be too
   * narrow.
   */
  double projection(SharingRounds rounds) {
    double shrinkage =
        Math.pow(Math.max(0, rounds.gap()) / (double) last.gap, context.problem().size() - 1.0);
    return last.tableBytes <= NARROWING * room(rounds)
        ? OPTIMISM * last.work * shrinkage
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Has trials made from now on, however narrow their tables and long their projections. Says
   * whether any tables fit.
   */
  boolean takeOver(SharingRounds rounds) {
    lastResort = true;
    return fit(rounds);
  }

  /** Whether there is room for any dense tables. */
  boolean fit(SharingRounds rounds) {
    return Triples.overhead(
            rounds.sharing().corridors(status.cost()),
            context.problem().size() - 2,
            context.pool().threads())
        < room(rounds) / 2;
  }

  void fill(SharingRounds rounds) {
    status.enter("triples");
    double allowed = rounds.isOutbid() ? projection(rounds) : 0;
    Triples triples = rounds.sharing().denseTables(status.path(), room(rounds));
    bound = triples.bound();
    status.raise(triples.bound().atStart());
    run.tablesTaken().accept(triples.bound().bytes() + rounds.sharing().bytes());
    last = new Projection(last.work, last.gap, triples.wantedBytes());
    effort.set(Math.max((long) allowed, Math.max(rounds.work(), triples.work())));
    spent = rounds.work();
  }

  /**
   * Searches under the tables just filled, from a checkpoint if given one; says if that was a
   * proof.
   */
  boolean search(@Nullable Checkpoint from) {
    try {
      if (from != null) {
        effort.set(from.effort());
        proof.restore(from.committed());
        return proof.resume(requireNonNull(from.position()));
      }
      if (!status.isProved()) {
        upperBounds.beam(requireNonNull(bound), effort.forBeam());
      }
      return status.isProved() ? proof.confirm() : proof.proveIfCheap();
    } finally {
      lesson *= LESSON;
      last =
          new Projection(
              proof.projectedWork(),
              Math.max(1, status.cost() - requireNonNull(bound).atStart()),
              last.tableBytes);
      bound = null;
    }
  }

  private long room(SharingRounds rounds) {
    long room = run.memory().tables() - rounds.sharing().bytes();
    return rounds.hasStalled() || lastResort ? room : Math.min(MODEST_BYTES, room);
  }
}
