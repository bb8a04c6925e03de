package dev.tierstar.engine.schedule;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Checkpoint;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.UpperBound;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to spend time on: a better alignment, a better bound, or the proof.
 *
 * <p>It works in stages. Each tries the search, and gives up as soon as that is projected to cost
 * more than the next bound would; then it spends about as much again as it has so far. So easy
 * inputs never pay for hard ones, and hard ones waste a constant part.
 */
public final class Strategy {
  private final SearchContext context;
  private final SearchStatus status;
  private final Settings settings;
  private final BoundBuilder bounds;
  private final Consumer<String> warnings;
  private final Effort effort = new Effort();
  private final UpperBoundSearch upperBounds;
  private final TableShortage shortage;
  private final ProofSearch proof;

  /** {@code secondsLeft} gives the time until the limit, or infinity. */
  public Strategy(
      SearchContext context,
      Settings settings,
      BoundBuilder bounds,
      DoubleSupplier secondsLeft,
      Consumer<String> warnings) {
    this.context = context;
    this.status = context.status();
    this.settings = settings;
    this.bounds = bounds;
    this.warnings = warnings;
    this.upperBounds = new UpperBoundSearch(context);
    this.shortage = new TableShortage(context, bounds, upperBounds, secondsLeft);
    this.proof = new ProofSearch(context, settings, bounds, effort, shortage);
  }

  public long effort() {
    return effort.work();
  }

  public boolean isCommitted() {
    return proof.isCommitted();
  }

  /** Returns where the search that gave the proof ended, which says how to read the store. */
  public @Nullable ResumePoint end() {
    return proof.end();
  }

  /** Proves the optimum from the start, unless it is stopped. */
  public void solve() {
    context.withEmptyStore(
        () -> {
          upperBounds.alignProgressively();
          upperBounds.refine(effort.forFirstRefinement(context.problem().size()), false);
          bounds.cover(bounds.solvePairs());
        });
    runStages();
  }

  /** Proves the optimum from a checkpoint, unless it is stopped. */
  public void resume(Checkpoint checkpoint) {
    effort.set(checkpoint.effort());
    proof.restore(checkpoint.committed());
    ResumePoint point = checkpoint.position();
    bounds.solvePairs();
    if (point == null) {
      upperBounds.alignProgressively();
      bounds.cover(coverage());
    } else if (takeUp(point)) {
      return;
    }
    runStages();
  }

  private boolean takeUp(ResumePoint point) {
    bounds.cover(Math.max(coverage(), point.limit()));
    if (!bounds.exists()) {
      throw shortage.failure();
    } else if (point.beamWidth() > 0) {
      upperBounds.finish(Sweep.resume(context, bounds.current(), point));
      return false;
    } else if (Math.min(point.limit(), status.cost()) > bounds.current().ceiling()) {
      throw shortage.failure();
    }
    return proof.resume(point);
  }

  private void runStages() {
    if (!bounds.exists()) {
      throw shortage.giveUpTheProof();
    }
    improveAlignment();
    buildWantedBound();
    if (bounds.isNarrowed() && bounds.current().ceiling() < status.cost()) {
      warnings.accept(
          "the bound's tables were narrowed to fit; a proof may need --memory "
              + bounds.budgetWanted());
    }
    while (!tryForProof()) {
      improveBound();
      effort.twice();
      improveAlignment();
      buildWantedBound();
    }
  }

  private void improveAlignment() {
    if (!status.isProved()) {
      context.withEmptyStore(() -> upperBounds.refine(effort.forRefinement(), false));
      upperBounds.beam(bounds.current(), effort.forBeam());
    }
    context.withEmptyStore(() -> bounds.cover(coverage()));
    if (!bounds.exists()) {
      throw shortage.failure();
    }
  }

  private void buildWantedBound() {
    if (bounds.fallsShort()) {
      while (bounds.fallsShort()) {
        context.withEmptyStore(() -> bounds.improve(coverage()));
      }
      effort.set(Math.max(effort.work(), bounds.nextWork()));
      improveAlignment();
    }
  }

  private void improveBound() {
    for (AtomicLong spent = new AtomicLong();
        spent.get() < effort.forBound()
            && bounds.canImprove()
            && !status.isProved()
            && !proof.isDeepening(); ) {
      context.withEmptyStore(() -> spent.addAndGet(Math.max(1, bounds.improve(coverage()))));
    }
  }

  /** Says whether the search is over. */
  private boolean tryForProof() {
    if (status.isProved()) {
      return proof.confirm();
    } else if (proof.isDeepening()) {
      return proof.deepen();
    } else if (bounds.canImprove()) {
      effort.set(Math.max(effort.forBound(), bounds.nextWork()));
      return proof.proveIfCheap()
          || (bounds.canImprove() && widerBeamPays() && proof.proveIfCheap());
    } else if (upperBounds.isSettled(
        proof.projectedWork()
            * (settings.algorithm().projectsWork() ? 1 : Effort.UNPROJECTED_WEIGHT))) {
      return proof.prove();
    }
    return settings.upperBound().source() == UpperBound.Source.BEAM && tryWithTheLastBound();
  }

  /**
   * Only the upper bound can still get better, and the size of the search says what that is worth.
   */
  private boolean tryWithTheLastBound() {
    effort.twice();
    if (proof.trialsAreProofs()) {
      return proof.proveIfCheap();
    }
    proof.estimate(effort.whileEstimating());
    return false;
  }

  private boolean widerBeamPays() {
    long before = status.cost();
    if (effort.nearlyAffords(proof.projectedWork())
        && upperBounds.wouldWiden(effort.forWiderBeam())) {
      upperBounds.beam(bounds.current(), effort.forWiderBeam());
    }
    return status.cost() < before;
  }

  /** Returns the cost that the tables must cover. Sharing needs the best alignment within them. */
  private long coverage() {
    long limit = settings.upperBound().limit(status);
    return settings.heuristic() == Heuristic.SHARED ? Math.max(limit, status.cost()) : limit;
  }
}
