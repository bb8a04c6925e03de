package dev.tierstar.engine.upperbound;

import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Guide;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Stretch;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairMatrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Looks for a cheaper alignment with a given effort: by beams, or for many sequences by refining.
 */
public final class UpperBoundSearch {

  private final SearchContext context;
  private final SearchStatus status;
  private final LocalSearch localSearch;
  private final Beams beams;
  private final Policy policy;
  private final int sequences;
  private final SplittableRandom cuts = new SplittableRandom(1);
  private long work;
  private boolean stuck;

  public UpperBoundSearch(SearchContext context, Policy policy) {
    this.policy = policy;
    this.context = context;
    this.status = context.status();
    this.sequences = context.problem().size();
    this.localSearch = new LocalSearch(context.problem(), context.pool(), context.workspace());
    this.beams = new Beams(context, policy);
  }

  /** Offers a first alignment, which needs no bound. */
  public void alignProgressively() {
    status.enter("first alignment");
    offer(new ProgressiveAligner(context.problem(), context.pool()).align());
  }

  /** Realigns the best alignment along the edges of a tree, unless beams will soon do better. */
  public void refineAlongTheTree(int passes) {
    if (!areFew()) {
      status.enter("refining along the tree");
      ProgressiveAligner aligner = new ProgressiveAligner(context.problem(), context.pool());
      for (int pass = 0; pass < passes; pass++) {
        aligner.refine(best(), this::offer);
      }
    }
  }

  /** Refines the best alignment, with as much of this effort as is likely to help. */
  public void refine(long effort, boolean evenIfFew) {
    long forFew = policy.times(Setting.FEW_REFINEMENT_SHARE, effort);
    if (!areFew() || evenIfFew) {
      stuck = !searchLocally(effort);
      work = effort;
    } else if (forFew >= policy.of(Setting.LEAST_REFINING)) {
      searchLocally(forFew);
    }
  }

  /**
   * Aligns afresh with a reward for each pairing that the bound's triples favour, refines that
   * under the true costs, and takes each stretch of it that is cheaper than the best alignment's.
   *
   * @param favoured gives the rewards, up to the number that it is given
   */
  public void follow(IntFunction<PairMatrices> favoured, long effort) {
    Problem problem = context.problem();
    int most = Math.min(problem.typicalGap(), problem.roomForReward());
    Problem guide = LibraryCosts.rewarding(problem, favoured.apply(most));
    for (Profile start :
        List.of(new ProgressiveAligner(guide, context.pool()).alignNarrowly(), best())) {
      offer(Crossover.of(problem, best(), polished(guide, start, effort)));
    }
  }

  /** Runs a beam that takes about this much work, and is at least as wide as the last. */
  public void beam(Bound bound, long effort) {
    if (sequences <= Beams.MOST_SEQUENCES) {
      note(beams.run(new Guide(bound), effort, StopRule.NEVER));
    }
  }

  /** Whether this much work would buy a beam at least twice as wide as the last. */
  public boolean wouldWiden(long effort) {
    return beams.wouldWiden(effort);
  }

  /** Runs a beam to its end, and takes what it finds. */
  public void finish(Sweep beam) {
    note(beams.finish(beam, StopRule.NEVER));
  }

  /** Whether more effort looks wasted, beside a search that is projected to take this much. */
  public boolean isSettled(double searchWork) {
    boolean thorough = sequences > Beams.MOST_SEQUENCES || beams.isTrusted();
    return stuck
        && ((thorough && policy.of(Setting.SEARCH_PER_TRY) * work >= searchWork)
            || beams.isWidest());
  }

  private boolean areFew() {
    return context.problem().isPlain() && sequences <= policy.count(Setting.FEW_FOR_BEAMS);
  }

  private void note(Beams.Run beam) {
    work = beam.work();
    stuck = !beam.improved();
  }

  /** Says whether it found a cheaper alignment. */
  private boolean searchLocally(long effort) {
    long before = status.cost();
    status.enter("refining the alignment");
    localSearch.refine(best(), effort, this::offer);
    return status.cost() < before;
  }

  /** Polishes an alignment under some costs and then the true ones, a window to a task. */
  private Profile polished(Problem guide, Profile start, long effort) {
    List<Profile> windows =
        context
            .pool()
            .map(
                windowsOf(start.path()),
                window -> {
                  Profile part = window.columnsOf(start);
                  long share = effort * part.columns() / start.columns() / 2;
                  for (Problem costs : List.of(guide, context.problem())) {
                    part =
                        new LocalSearch(costs.within(window), context.pool(), context.workspace())
                            .polish(part, share);
                  }
                  return part;
                });
    return Profile.concat(windows);
  }

  /** The cuts fall elsewhere each time, so that none stays in the way of a change. */
  private List<Stretch> windowsOf(long[] path) {
    int width = policy.count(Setting.WINDOW);
    List<Stretch> windows = new ArrayList<>();
    int[] point = new int[sequences];
    for (int first = 0, end = 1 + cuts.nextInt(width);
        first < path.length;
        first = end, end += width) {
      int[] from = point.clone();
      Arrays.stream(path, first, Math.min(end, path.length))
          .forEach(move -> Problem.advance(point, move, 1));
      windows.add(
          new Stretch(
              from,
              first == 0 ? context.problem().allMove() : path[first - 1],
              point.clone(),
              Stretch.ANY_MOVE));
    }
    return windows;
  }

  private Profile best() {
    return status.alignment();
  }

  private void offer(Profile alignment) {
    status.offer(alignment);
  }
}
