package dev.tierstar.engine.schedule;

import dev.tierstar.engine.Algorithm;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.bestfirst.BestFirst;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.search.Deepening;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to spend time on: a better alignment, a better bound, or the proof.
 *
 * <p>It works in stages. Each tries a sweep, and gives up as soon as that is projected to cost more
 * than the next bound would; then it spends about as much again as it has so far. So easy inputs
 * never pay for hard ones, and hard ones waste a constant part. Work is counted, never timed, so a
 * busy machine makes the same choices.
 */
public final class Strategy {
  private static final long FIRST_EFFORT = 30_000_000;

  /** What to spend on choosing among equally good alignments, once the cost is proved. */
  private static final long TIE_BREAKING_EFFORT = 2_000_000_000;

  /**
   * A sweep projected to take longer is approached by deepening, which raises the bound as it goes.
   */
  private static final double HOPELESS = 5e12;

  /** A better upper bound saves a best-first search more than it does a sweep. */
  private static final int BEST_FIRST_COST = 2;

  private final SearchContext context;
  private final SearchStatus status;
  private final Settings settings;
  private final BoundBuilder bounds;
  private final UpperBoundSearch upperBounds;
  private final Terms terms;
  private long effort = FIRST_EFFORT;
  private double projected;
  private boolean committed;

  private @Nullable Deepening deepening;
  private @Nullable ResumePoint last;

  /**
   * What the caller adds to the settings.
   *
   * @param owners the threads that the search began with
   * @param secondsLeft until the time limit, or infinity
   * @param prover what runs the proof, if this process does not
   */
  public record Terms(
      int owners, DoubleSupplier secondsLeft, Consumer<String> warnings, @Nullable Prover prover) {}

  public Strategy(SearchContext context, Settings settings, BoundBuilder bounds, Terms terms) {
    this.context = context;
    this.status = context.status();
    this.settings = settings;
    this.bounds = bounds;
    this.terms = terms;
    this.upperBounds = new UpperBoundSearch(context);
  }

  public long effort() {
    return effort;
  }

  public boolean isCommitted() {
    return committed;
  }

  /** Returns the position of the search that gave the proof, which says how to read the store. */
  public @Nullable ResumePoint lastPosition() {
    return last;
  }

  /** Proves the optimum from the start, unless it is stopped. */
  public void solve() {
    interlude(
        () -> {
          upperBounds.guess();
          upperBounds.refine(effort * context.problem().size() / 4, false);
          bounds.cover(bounds.solvePairs());
        });
    runStages();
  }

  /** Proves the optimum from a checkpoint, unless it is stopped. */
  public void resume(Checkpoint checkpoint) {
    effort = checkpoint.effort();
    committed = checkpoint.committed();
    ResumePoint position = checkpoint.position();
    bounds.solvePairs();
    if (position == null) {
      upperBounds.guess();
    }
    bounds.cover(position == null ? coverage() : Math.max(coverage(), position.limit()));
    if (position != null) {
      if (!bounds.exists()
          || (position.beamWidth() == 0
              && position.limit() > bounds.current().ceiling()
              && status.cost() > bounds.current().ceiling())) {
        throw tooLittleMemory();
      }
      if (takeUp(position)) {
        return;
      }
    }
    runStages();
  }

  private boolean takeUp(ResumePoint position) {
    if (position.kind() == ResumePoint.Kind.BEST_FIRST) {
      return bestFirst(position.limit(), true);
    }
    Sweep sweep = Sweep.resume(context, bounds.current(), position);
    if (position.beamWidth() > 0) {
      upperBounds.finish(sweep);
      return false;
    }
    boolean isTheProof = committed || settings.isPlainSweep();
    return isTheProof && settle(sweep, committed ? unlessHopeless() : whileCheap());
  }

  private void runStages() {
    while (!bounds.exists()) {
      withoutTables();
    }
    for (boolean first = true; ; first = false) {
      improveAlignment();
      if (first || bounds.fallsShort()) {
        buildWantedBound(first);
      }
      if (attempt()) {
        return;
      }
      effort = Math.min(2 * effort, Long.MAX_VALUE / 64);
    }
  }

  private void improveAlignment() {
    if (!status.isProved()) {
      interlude(() -> upperBounds.refine(effort / 3, false));
      upperBounds.beam(bounds.current(), effort / 8);
    }
    interlude(() -> bounds.cover(coverage()));
    if (!bounds.exists()) {
      throw tooLittleMemory();
    }
  }

  private void buildWantedBound(boolean first) {
    if (bounds.fallsShort()) {
      while (bounds.fallsShort()) {
        interlude(() -> bounds.improve(coverage()));
      }
      effort = Math.max(effort, bounds.nextWork());
      improveAlignment();
    }
    if (first && bounds.isNarrowed() && bounds.current().ceiling() < status.cost()) {
      terms.warnings.accept(
          "the bound's tables were narrowed to fit; a proof may need --memory "
              + bounds.budgetWanted());
    }
  }

  /** Tries for the proof, or else improves the bound; says whether the search is over. */
  private boolean attempt() {
    if (status.isProved() && status.cost() > bounds.current().ceiling()) {
      // The bound has proved the cost, and its tables do not reach far enough for any search.
      last = null;
      context.store().clear();
      return true;
    } else if (status.isProved()) {
      return probesAreProofs() ? breakTies() : prove();
    }
    if (deepening != null) {
      return deepen(deepening, effort);
    }
    boolean isSweep = settings.algorithm() == Algorithm.SWEEP;
    if (!bounds.canImprove()
        && upperBounds.isSettled(projected * (isSweep ? 1 : BEST_FIRST_COST))) {
      return prove();
    }
    if (bounds.canImprove() || probesAreProofs()) {
      effort = bounds.canImprove() ? Math.max(effort / 2, bounds.nextWork()) : 2 * effort;
      if (probe() || (bounds.canImprove() && widerBeamPays() && probe())) {
        return probesAreProofs() || prove();
      }
    } else if (settings.upperBound().source() == Settings.UpperBound.Source.BEAM) {
      effort *= 2;
      long budget = effort / 32;
      gauge((work, left) -> work < budget && work < left);
    }
    for (long spent = 0; spent < effort / 2 && bounds.canImprove() && !status.isProved(); ) {
      long[] work = new long[1];
      interlude(() -> work[0] = bounds.improve(coverage()));
      spent += Math.max(1, work[0]);
    }
    return false;
  }

  /** A sweep that is nearly affordable may only need a better upper bound. */
  private boolean widerBeamPays() {
    long before = status.cost();
    if (projected < 12.0 * effort && upperBounds.wouldWiden(effort / 4)) {
      upperBounds.beam(bounds.current(), effort / 4);
    }
    return status.cost() < before;
  }

  /**
   * Sweeps for as long as that looks cheap, and says whether the search is. Only the plain sweep
   * goes on to the end: any other algorithm is to do its own proof.
   */
  private boolean probe() {
    if (!probesAreProofs()) {
      return gauge(whileCheap());
    }
    long limit = Math.min(status.cost(), bounds.current().ceiling());
    return settle(Sweep.exact(context, bounds.current(), limit, settings.dividing()), whileCheap());
  }

  /** Projects the search's work, and says whether the stop rule lasted. */
  private boolean gauge(StopRule stopRule) {
    long limit = Math.min(Math.min(limit(), status.cost()), bounds.current().ceiling());
    Sweep sweep = Sweep.gauge(context, bounds.current(), limit);
    Sweep.Outcome outcome = sweep.run(stopRule);
    projected = sweep.work() + sweep.workLeft();
    return outcome != Sweep.Outcome.ABANDONED;
  }

  /** Runs the algorithm that was asked for, with the bound as it is. */
  private boolean prove() {
    committed = true;

    long limit = Math.min(limit(), bounds.current().ceiling());
    if (terms.prover != null) {
      return elsewhere(terms.prover, limit);
    }
    if (settings.algorithm() != Algorithm.SWEEP) {
      return bestFirst(limit, false);
    }
    if (settings.upperBound().source() == Settings.UpperBound.Source.DEEPENING) {
      long from = status.isProved() ? bounds.current().atStart() : status.lowerBound();
      return deepen(new Deepening(from, 2), Long.MAX_VALUE);
    }
    if (settle(
        Sweep.exact(context, bounds.current(), limit, settings.dividing()), unlessHopeless())) {
      return true;
    }
    deepening = status.lowerBound() > limit ? null : new Deepening(status.lowerBound(), 4);
    return false;
  }

  /** Sweeps under rising limits until one reaches the goal, or this much work is spent. */
  private boolean deepen(Deepening limits, long budget) {
    long allowed = Math.min(effort, budget);
    for (long spent = 0; spent < budget; ) {
      long most = Math.min(status.cost(), bounds.current().ceiling());
      Sweep sweep =
          Sweep.exact(
              context, bounds.current(), Math.min(limits.limit(), most), settings.dividing());
      long cap = budget == Long.MAX_VALUE ? budget : 4 * allowed;
      if (settle(sweep, (work, left) -> work < cap || left < work)) {
        return true;
      }
      if (status.lowerBound() > sweep.position().limit() || cap == Long.MAX_VALUE) {
        limits.completed(sweep.work(), sweep.position().limit() + 1);
      } else {
        limits.overshot(status.lowerBound());
      }
      spent += sweep.work();
    }
    return false;
  }

  /** The cost is proved. One more sweep picks the same alignment that any other run would. */
  private boolean breakTies() {
    Sweep sweep = Sweep.exact(context, bounds.current(), status.cost(), settings.dividing());
    if (!settle(sweep, (work, left) -> work < TIE_BREAKING_EFFORT + effort)) {
      context.store().clear();
    }
    return true;
  }

  /** Runs an exact sweep, and takes what it proves; says whether that was the optimum. */
  private boolean settle(Sweep sweep, StopRule stopRule) {
    Sweep.Outcome outcome = sweep.run(stopRule);
    projected = sweep.work() + sweep.workLeft();
    if (outcome == Sweep.Outcome.REACHED) {
      status.prove(sweep.path(), sweep.cost());
      last = sweep.position();
    } else if (outcome == Sweep.Outcome.EXHAUSTED) {
      exhausted(sweep.position().limit());
    }
    return outcome == Sweep.Outcome.REACHED;
  }

  private boolean bestFirst(long limit, boolean resuming) {
    BestFirst search =
        new BestFirst(context, bounds.current(), settings.variant(context.problem()), terms.owners);
    last = ResumePoint.bestFirst(limit);
    if (search.solve(limit, resuming)) {
      return true;
    }
    exhausted(limit);
    return false;
  }

  private boolean elsewhere(Prover prover, long limit) {
    context.store().clear();
    if (prover.prove(context, bounds.current(), limit)) {
      return true;
    }
    exhausted(limit);
    return false;
  }

  /** Whether a probe that reaches the goal has done what was asked for. */
  private boolean probesAreProofs() {
    return settings.isPlainSweep() && terms.prover == null;
  }

  /** No alignment costs this little. */
  private void exhausted(long limit) {
    status.raise(limit + 1);
    if (bounds.isNarrowed() && limit >= bounds.current().ceiling() && !status.isProved()) {
      while (Double.isFinite(terms.secondsLeft.getAsDouble())) {
        withoutTables();
      }
      throw tooLittleMemory();
    }
  }

  /** No proof is possible in this memory. A time limit says that a good alignment will do. */
  private void withoutTables() {
    if (!Double.isFinite(terms.secondsLeft.getAsDouble()) && !status.isProved()) {
      throw tooLittleMemory();
    }
    if (status.isProved()) {
      throw new Stopped();
    }
    interlude(() -> upperBounds.refine(10 * FIRST_EFFORT * context.problem().size(), true));
    context.pool().poll();
  }

  /** Returns the greatest f that the proof is to keep. */
  private long limit() {
    return switch (settings.upperBound().source()) {
      case NONE -> Expander.NO_LIMIT;
      case GIVEN ->
          settings.upperBound().isRefuted(status) ? status.cost() : settings.upperBound().cost();
      case BEAM, DEEPENING -> status.cost();
    };
  }

  /** Returns the cost that the tables must cover. Sharing needs the best alignment within them. */
  private long coverage() {
    return settings.heuristic() == Heuristic.SHARED ? Math.max(limit(), status.cost()) : limit();
  }

  private StopRule whileCheap() {
    long budget = effort;
    return (work, left) -> work < budget / 8 || (left <= 2.0 * budget && work < 6 * budget);
  }

  /** With a store, a time limit is only a pause, and no reason to change course. */
  private StopRule unlessHopeless() {
    double capacity =
        context.checkpoints().areKept()
            ? HOPELESS
            : 2e9 * context.pool().threads() * terms.secondsLeft.getAsDouble();
    double most = Math.min(HOPELESS, capacity);
    long least = effort / 8;
    return (work, left) -> work < least || left <= most || left <= 4.0 * work;
  }

  /** Does work that keeps nothing in the store, and checkpoints after it or when it is stopped. */
  private void interlude(Runnable work) {
    context.store().clear();
    try {
      work.run();
    } catch (Stopped e) {
      context.checkpoints().save(null);
      throw e;
    }
    if (context.checkpoints().isDue()) {
      context.checkpoints().save(null);
    }
  }

  private SearchException tooLittleMemory() {
    return new SearchException(
        "the memory is too small for the bound's tables; use --memory "
            + bounds.budgetWanted()
            + ", or --time-limit for the best alignment without a proof",
        null);
  }
}
