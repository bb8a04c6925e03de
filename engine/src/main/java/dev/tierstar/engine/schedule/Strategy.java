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
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.pair.Pairs;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to spend time on: a better alignment, a better bound, or the proof.
 *
 * <p>It works in stages. Each tries the search, and gives up as soon as that is projected to cost
 * more than the next bound would; then it spends about as much again as it has so far. So easy
 * inputs never pay for hard ones, and hard ones waste a constant part. The last bound is the shared
 * one, and {@link SharedProof} takes over from there. Where the order bound suits, an {@link
 * OrderStage} comes before all that.
 */
public final class Strategy {
  /**
   * Triples that take more than this cost about as much as sharing, which gives a far better bound.
   */
  private static final long SMALL_TRIPLES = 384L << 20;

  private final SearchContext context;
  private final SearchStatus status;
  private final Settings settings;
  private final Consumer<String> warnings;
  private final WorkBudget effort = new WorkBudget();
  private final BoundBuilder bounds;
  private final UpperBoundSearch upperBounds;
  private final TableShortage shortage;
  private final ProofSearch proof;
  private final SharedProof shared;
  private final OrderStage order;
  private boolean mayShare;
  private boolean sharing;
  private boolean warned;
  private boolean spared;

  public Strategy(SearchContext context, Pairs pairs, RunSettings run) {
    this.context = context;
    this.status = context.status();
    this.settings = run.settings();
    this.warnings = run.warnings();
    this.bounds =
        new BoundBuilder(
            pairs, settings.heuristic(), run.memory(), context.pool(), status, run.tablesTaken());
    this.upperBounds = new UpperBoundSearch(context);
    this.shortage = new TableShortage(context, bounds, upperBounds, run.secondsLeft());
    this.proof =
        new ProofSearch(
            context,
            settings.algorithm(),
            settings.upperBound(),
            shortage,
            effort,
            run.secondsLeft());
    this.shared = new SharedProof(context, pairs, run, upperBounds);
    this.order = new OrderStage(context, run);
    this.mayShare =
        Set.of(Heuristic.AUTO, Heuristic.SHARED, Heuristic.ORDER).contains(settings.heuristic())
            && Decomposition.suits(context.problem());
  }

  /** Returns the bound that is in use. */
  public Heuristic level() {
    return order.isInUse() ? Heuristic.ORDER : sharing ? Heuristic.SHARED : bounds.level();
  }

  /** Whether the bound that was asked for was needed, and could not be built. */
  public boolean fellBack() {
    return !spared
        && context.problem().size() > 2
        && settings.heuristic() != Heuristic.AUTO
        && level() != settings.heuristic();
  }

  /** Returns what a checkpoint needs of the schedule, once all that it names is in the store. */
  public Schedule save() {
    return sharing
        ? shared.save()
        : new Schedule(effort.work(), proof.isCommitted(), null, null, order.save());
  }

  /** Returns where the search that gave the proof ended, which says how to read the store. */
  public @Nullable ResumePoint end() {
    return sharing ? shared.end() : proof.end();
  }

  /** Returns fields for the report. */
  public Map<String, Long> figures() {
    return sharing ? shared.figures() : order.figures();
  }

  /** Takes the bound of a checkpoint. */
  public void restore(Checkpoint checkpoint) {
    sharing = mayShare && checkpoint.heuristic() == Heuristic.SHARED;
    bounds.restore(checkpoint.heuristic());
    order.restore(checkpoint);
  }

  /** Proves the optimum from the start, unless it is stopped. */
  public void solve() {
    context.withEmptyStore(this::refineAlongTheTree);
    if (proveByOrder()) {
      return;
    }
    context.withEmptyStore(
        () -> {
          bounds.solvePairs();
          if (!status.isProved()) {
            upperBounds.refine(effort.forFirstRefinement(context.problem().size()), false);
          }
          if (isWorthBuilding(bounds.pairsWork())) {
            bounds.cover(bounds.firstCoverage());
          }
        });
    runStages();
  }

  /** Proves the optimum from the checkpoint that was restored, unless it is stopped. */
  public void resume(Checkpoint checkpoint) {
    ResumePoint point = checkpoint.position();
    if (sharing) {
      shared.restore(checkpoint);
      if (proveByShared()) {
        return;
      }
    } else {
      effort.set(checkpoint.effort());
      proof.restore(checkpoint.committed());
      if (point == null || order.isInUse()) {
        if (!order.isInUse()) {
          upperBounds.alignProgressively();
          refineAlongTheTree();
        }
        if (proveByOrder()) {
          return;
        }
        bounds.solvePairs();
        bounds.cover(coverage());
      } else if (takeUp(point)) {
        return;
      }
    }
    runStages();
  }

  /** The order bound's first hints do more than a second pass would. */
  private void refineAlongTheTree() {
    upperBounds.refineAlongTheTree(order.isWanted() ? 1 : 2);
  }

  private boolean proveByOrder() {
    boolean proved = order.prove(() -> mayShare ? shared.expectedWork() : 0);
    if (proved && settings.heuristic() == Heuristic.ORDER) {
      breakTies();
    }
    return proved;
  }

  /** As under any bound that is named, the algorithm picks the alignment if that takes little. */
  private void breakTies() {
    if (WorkBudget.isLittleForTies(bounds.pairsWork())) {
      context.withEmptyStore(() -> bounds.cover(status.cost()));
      if (bounds.exists() && proof.estimate(effort.whileBreakingTies())) {
        proof.confirm();
      } else {
        context.store().clear();
      }
    }
  }

  private boolean takeUp(ResumePoint point) {
    bounds.solvePairs();
    bounds.cover(Math.max(coverage(), point.limit()));
    if (bounds.exists() && point.beamWidth() > 0) {
      upperBounds.finish(Sweep.resume(context, bounds.current(), point));
      return false;
    } else if (bounds.exists()
        && Math.min(point.limit(), status.cost()) <= bounds.current().ceiling()) {
      return proof.resume(point);
    } else if (mayShare) {
      return false;
    }
    throw shortage.failure();
  }

  private void runStages() {
    while (isWorthBuilding(bounds.exists() ? 0 : bounds.pairsWork())) {
      improveAlignment();
      if (mustShare() && isWorthBuilding(shared.expectedWork()) && proveByShared()) {
        return;
      } else if (!bounds.exists()) {
        throw shortage.giveUpTheProof();
      }
      buildWantedBound();
      warnIfCramped();
      if (tryForProof() || improveBound()) {
        return;
      }
      effort.twice();
    }
  }

  private void improveAlignment() {
    if (!status.isProved() && bounds.exists()) {
      context.withEmptyStore(() -> upperBounds.refine(effort.forRefinement(), false));
      upperBounds.beam(bounds.current(), effort.forBeam());
    }
    context.withEmptyStore(() -> bounds.cover(coverage()));
  }

  /** The shared bound keeps no table for each pair, so it may fit where the others do not. */
  private boolean mustShare() {
    return mayShare
        && (settings.heuristic() == Heuristic.SHARED || !bounds.exists() || bounds.isNarrowed());
  }

  /**
   * Says whether the search is over. If not, the shared bound has no room, and is not tried again.
   */
  private boolean proveByShared() {
    if (bounds.exists() && proof.projectedWork() > 0) {
      shared.expect(
          new DenseTrials.Projection(
              proof.projectedWork(),
              Math.max(1, status.cost() - bounds.current().atStart()),
              bounds.triplesBytes()));
    }
    bounds.release();
    sharing = true;
    if (shared.prove()) {
      return true;
    }
    sharing = false;
    mayShare = false;
    context.withEmptyStore(() -> bounds.cover(coverage()));
    return false;
  }

  private void buildWantedBound() {
    if (bounds.fallsShort() && isWorthBuilding(bounds.triplesWork())) {
      context.withEmptyStore(() -> bounds.improve(coverage()));
      effort.set(Math.max(effort.work(), bounds.triplesWork()));
      improveAlignment();
    }
  }

  /** Once the gap has closed, a bound could only break ties. */
  private boolean isWorthBuilding(long work) {
    boolean worth = !status.isProved() || WorkBudget.isLittleForTies(work);
    spared |= !worth;
    return worth;
  }

  private void warnIfCramped() {
    if (!warned && !mayShare && bounds.isCramped() && !status.isProved()) {
      warned = true;
      warnings.accept(
          "the bound's tables were narrowed to fit; --memory "
              + bounds.budgetWanted()
              + " would hold them");
    }
  }

  /** Says whether the search is over. */
  private boolean improveBound() {
    if (status.isProved() || proof.isDeepening()) {
      return false;
    } else if (sharingIsNext()) {
      return proveByShared();
    } else if (bounds.canImprove()) {
      context.withEmptyStore(() -> bounds.improve(coverage()));
    }
    return false;
  }

  private boolean sharingIsNext() {
    return mayShare && !(bounds.canImprove() && bounds.triplesBytes() < SMALL_TRIPLES);
  }

  private boolean canImprove() {
    return mayShare || bounds.canImprove();
  }

  /** Says whether the search is over. */
  private boolean tryForProof() {
    if (status.isProved()) {
      return proof.confirm();
    } else if (proof.isDeepening()) {
      return proof.deepen();
    } else if (canImprove()) {
      effort.set(
          Math.max(
              effort.forBound(), sharingIsNext() ? shared.expectedWork() : bounds.triplesWork()));
      return proof.proveIfCheap() || (widerBeamPays() && proof.proveIfCheap());
    } else if (upperBounds.isSettled(
        proof.projectedWork()
            * (settings.algorithm().projectsWork() ? 1 : WorkBudget.UNPROJECTED_WEIGHT))) {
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

  /** Returns the cost that the tables must cover. */
  private long coverage() {
    return settings.upperBound().limit(status);
  }
}
