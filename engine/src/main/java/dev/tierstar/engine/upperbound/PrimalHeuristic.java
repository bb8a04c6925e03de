package dev.tierstar.engine.upperbound;

import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.model.blocks.Gaps;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.tree.GuideTree;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks for cheaper alignments: along a tree, by local search, by beams, and from a bound's hints.
 */
public final class PrimalHeuristic {
  /** The reward for a pairing that a relaxation is sure of, in typical gaps. */
  private static final int REWARD = 14;

  /** How far a realignment after a hint may move a part. */
  private static final int HINT_MARGIN = 32;

  private final Problem problem;
  private final Workers workers;
  private final SearchStatus status;
  private final Policy policy;
  private final LocalSearch localSearch;
  private final Beams beams;

  /** Every subproblem is aligned along one tree, which is that of the whole problem. */
  private @Nullable List<GuideTree.Join> tree;

  // Of the last beam or local search.
  private long work;
  private boolean stuck;

  public PrimalHeuristic(SearchContext context, Policy policy) {
    this.problem = context.problem();
    this.workers = context.pool();
    this.status = context.status();
    this.policy = policy;
    this.localSearch = new LocalSearch(problem, workers, context.workspace());
    this.beams = new Beams(context, policy);
  }

  /** Offers a first alignment, which needs no bound. */
  public void alignProgressively() {
    status.enter("first alignment");
    status.offer(FirstAlignment.of(problem, workers));
  }

  /** Whether the sequences are so few that beams do all the good, and refining none. */
  public boolean leavesItToBeams() {
    return problem.isPlain() && problem.size() <= policy.count(Setting.FEW_FOR_BEAMS);
  }

  /**
   * Whether refining takes far longer than the first alignment and the bound, and so waits for
   * both.
   */
  public boolean refinesLast() {
    return problem.size() > Grouping.VAST
        || (problem.size() > Problem.LATTICE && LibraryCosts.chainsOf(problem).isPresent());
  }

  /** Realigns the best alignment along the edges of a tree, unless beams will soon do better. */
  public void refineAlongTheTree(int passes) {
    for (int pass = 0; pass < passes && !leavesItToBeams(); pass++) {
      status.enter("refining along the tree");
      Profile start = status.alignment();
      // Weights can show a far better place for a part. Letters alone mostly mislead that far off.
      int margin =
          LibraryCosts.probabilitiesOf(problem).isPresent()
              ? (int) (FirstAlignment.WHOLE_CELLS / 2 / start.columns())
              : 2 * FirstAlignment.MARGIN;
      new ProgressiveAligner(problem, ProgressiveAligner.treeOf(problem, start, workers), workers)
          .refine(start, margin, status::offer);
    }
  }

  /** Refines the best alignment by local search, with about this much work. */
  public void refine(long effort) {
    long before = status.cost();
    status.enter("refining the alignment");
    localSearch.refine(status.alignment(), effort, status::offer);
    stuck = status.cost() == before;
    work = effort;
  }

  /** Refines the best alignment until the run is stopped, or that meets the bound. */
  public void refineUntilStopped() {
    refineAlongTheTree(refinesLast() ? 1 : 0);
    while (!status.isProved()) {
      refine(policy.times(Setting.REFINEMENT_WITHOUT_PROOF, problem.size()));
      workers.poll();
    }
  }

  /**
   * Aligns afresh with a reward for each pairing that a bound favours, refines that under the true
   * costs, and takes each stretch of it that is cheaper than the best alignment's.
   *
   * @param favoured gives the rewards, up to the number that it is given
   */
  public void follow(IntFunction<PairMatrices> favoured) {
    Problem guide = rewarded(problem, favoured, 1);
    Profile afresh =
        along(guide)
            .align(
                FirstAlignment.prices(guide),
                (join, first, second) -> FirstAlignment.narrow(first, second));
    Profile refined = along(problem).refine(afresh, HINT_MARGIN, unused -> {});
    status.offer(Crossover.of(problem, status.alignment(), refined));
  }

  /** Returns a subproblem's best alignment, with each stretch of a hint's that is cheaper. */
  public static Profile take(Problem subproblem, Profile best, Relaxation.Hint hint) {
    return best.equals(hint.alignment()) ? best : Crossover.of(subproblem, best, hint.alignment());
  }

  /**
   * The same, with two more alignments to take from: the hint's own once it is refined, and one
   * that is made afresh with the hint's rewards. Any thread may call this.
   */
  public Profile follow(Problem subproblem, Profile best, Relaxation.Hint hint) {
    ProgressiveAligner guided = along(rewarded(subproblem, hint.favoured(), REWARD));
    List<Supplier<Profile>> starts =
        List.of(
            () ->
                guided.align(
                    Gaps.Prices.inHalves(subproblem.costs()),
                    (join, first, second) ->
                        JoinBands.diagonal(first.columns(), second.columns(), second.columns())),
            hint::alignment);
    return workers
        .map(starts, start -> along(subproblem).refine(start.get(), HINT_MARGIN, unused -> {}))
        .stream()
        .reduce(take(subproblem, best, hint), (one, other) -> Crossover.of(subproblem, one, other));
  }

  /** Runs a beam that takes about this much work, and is at least as wide as the last. */
  public void beam(Bound bound, long effort) {
    if (problem.size() <= Beams.MOST_SEQUENCES) {
      note(beams.run(bound, effort, StopRule.NEVER));
    }
  }

  /** Runs a beam to its end, and takes what it finds. */
  public void finish(Sweep beam) {
    note(beams.finish(beam, StopRule.NEVER));
  }

  /** Whether more effort looks wasted, beside a search that is projected to take this much. */
  public boolean isSettled(double searchWork) {
    boolean thorough = problem.size() > Beams.MOST_SEQUENCES || beams.isTrusted();
    return stuck
        && ((thorough && policy.of(Setting.SEARCH_PER_TRY) * work >= searchWork)
            || beams.isWidest());
  }

  private static Problem rewarded(
      Problem subproblem, IntFunction<PairMatrices> favoured, int typicalGaps) {
    int most =
        (int) Math.min((long) typicalGaps * subproblem.typicalGap(), subproblem.roomForReward());
    return LibraryCosts.rewarding(subproblem, favoured.apply(most));
  }

  private synchronized ProgressiveAligner along(Problem subproblem) {
    tree =
        tree != null
            ? tree
            : ProgressiveAligner.treeOf(problem, status.alignment(), Workers.SERIAL);
    return new ProgressiveAligner(subproblem, tree, workers);
  }

  private void note(Beams.Run beam) {
    work = beam.work();
    stuck = !beam.improved();
  }
}
