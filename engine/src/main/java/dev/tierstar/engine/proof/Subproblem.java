package dev.tierstar.engine.proof;

import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.Findings;
import dev.tierstar.engine.search.ResumePoint;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * The whole problem, or a stretch of it as a problem of its own, and the steps of a search on it.
 */
public sealed class Subproblem permits OpenSubproblem {
  final Claims claims;
  final int claim;
  final SearchStatus status;
  final SearchStatus whole;
  private final SearchContext context;

  Subproblem(Claims claims, int claim, SearchContext context, SearchStatus whole) {
    this.claims = claims;
    this.claim = claim;
    this.context = context;
    this.status = context.status();
    this.whole = whole;
  }

  /** Returns what beams and estimates run in. Nothing that they find there counts as proved. */
  public final SearchContext context() {
    return context;
  }

  public final Problem problem() {
    return context.problem();
  }

  /** Returns its part of the best alignment. */
  public final long[] path() {
    return status.path();
  }

  public final Profile alignment() {
    return status.alignment();
  }

  public final long cost() {
    return status.cost();
  }

  public final long lowerBound() {
    return status.lowerBound();
  }

  public final long gap() {
    return cost() - lowerBound();
  }

  public final boolean isProved() {
    return status.isProved();
  }

  /** Takes the bound that some tables of it have at the start. */
  public final void bound(Bound tables) {
    record(Step.Rule.TABLES, tables.atStart(), tables::witness);
  }

  /** Searches the alignments within a limit, as far as the tables cover them. */
  public final Attempt search(
      SearchAlgorithm algorithm, Bound tables, long limit, StopRule stopRule) {
    long covered = Math.min(limit, tables.cutoff());
    context.store().clear();
    return concluded(algorithm.solve(proving(tables), tables, covered, stopRule), tables, covered);
  }

  /** Whether some tables cover what a checkpoint's search has yet to see. */
  public final boolean canResume(Bound tables, ResumePoint point) {
    return Math.min(point.limit(), cost()) <= tables.cutoff();
  }

  /** Takes up a checkpoint's search, if it {@link #canResume}. */
  public final Attempt resume(
      SearchAlgorithm algorithm, Bound tables, ResumePoint point, StopRule stopRule) {
    return canResume(tables, point)
        ? concluded(
            algorithm.resume(proving(tables), tables, point, stopRule), tables, point.limit())
        : new Attempt(Attempt.Outcome.ABANDONED, 0, 0, null);
  }

  /** Returns the tables that hold the witnesses of the whole proof. */
  public final Set<Long> witnessTables() {
    return claims.steps().stream()
        .map(Step::witness)
        .filter(kept -> kept != null && kept.numbers() == null)
        .map(Step.Kept::table)
        .collect(Collectors.toSet());
  }

  final void record(Step.Rule rule, long cost, Supplier<int[]> witness) {
    record(new Step(rule, claim, cost), witness);
  }

  /** Returns the number of the first claim that the step adds. */
  final int record(Step step, Supplier<int[]> witness) {
    int first = claims.take(step, witness);
    status.raise(claims.lowerBound(claim));
    whole.raise(claims.lowerBound(Claims.ROOT));
    return first;
  }

  private Attempt concluded(Attempt attempt, Bound tables, long limit) {
    if (attempt.outcome() == Attempt.Outcome.EXHAUSTED) {
      record(Step.Rule.SEARCH, limit + 1, tables::witness);
    }
    return attempt;
  }

  private SearchContext proving(Bound tables) {
    return context.reportingTo(
        new Findings() {
          @Override
          public void noneBelow(long cost) {
            // A best-first search says this for every batch of nodes, and the tree takes a lock.
            if (cost > lowerBound()) {
              record(Step.Rule.SEARCH, cost, tables::witness);
            }
          }

          @Override
          public void optimum(long[] path, long cost) {
            if (problem().cost(path) != cost) {
              throw new IllegalStateException(
                  "the path found does not cost what the search proved");
            }
            status.replace(Profile.ofPath(path, problem().size()));
            noneBelow(cost);
          }
        });
  }
}
