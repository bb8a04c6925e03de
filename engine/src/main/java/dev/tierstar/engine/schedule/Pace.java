package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.CREEPING;
import static dev.tierstar.engine.config.Setting.DEAD_ENDS;
import static dev.tierstar.engine.config.Setting.LEAST_GAIN;
import static dev.tierstar.engine.config.Setting.REHEAT_AT;
import static dev.tierstar.engine.config.Setting.REHEAT_WIDE_AT;
import static dev.tierstar.engine.config.Setting.SEARCH_SHARE;
import static dev.tierstar.engine.config.Setting.SLOW_ROUNDS;
import static dev.tierstar.engine.config.Setting.SPLIT_AT;
import static dev.tierstar.engine.config.Setting.WAVERING_ROUNDS;
import static dev.tierstar.engine.config.Setting.WIDEST_BRANCH;

import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.OpenSubproblem;

/** What the visits of an {@link OrderingPlan} to one subproblem have shown. */
final class Pace {
  /** What its last bound showed. */
  enum Trend {
    /** The branch node in hand has closed, and the next is yet to be bounded. */
    UNKNOWN,
    RISING,
    STALLED,
    /** It is left as it is, for want of effort. */
    RESTING
  }

  final OpenSubproblem subproblem;
  final Trials trials;
  private final Policy policy;

  private Trend trend = Trend.UNKNOWN;
  private long searchWork;
  private long takenWork;
  private long workAtFirstStall = Long.MAX_VALUE;
  private double gapAtReheating = Double.POSITIVE_INFINITY;
  private int rounds;
  private int deadEnds;
  private int branchings;

  // Of the branch node in hand.
  private double level = Double.NEGATIVE_INFINITY;
  private double record = Double.NEGATIVE_INFINITY;
  private int slowRounds;
  private int sinceRecord;

  Pace(OpenSubproblem subproblem, RunSettings run) {
    this.subproblem = subproblem;
    this.trials = new Trials(subproblem, run);
    this.policy = run.policy();
  }

  /** Returns about the cells of all its pairs' grids. */
  long cells() {
    long residues = (long) subproblem.problem().lastLayer() + subproblem.problem().size();
    return residues * residues / 2;
  }

  long work() {
    return subproblem.work() + searchWork;
  }

  /** Returns its work since this was last called. */
  long takeNewWork() {
    long before = takenWork;
    takenWork = work();
    return takenWork - before;
  }

  Trend trend() {
    return trend;
  }

  /** Counts a round of the relaxation, and returns its number. */
  int nextRound() {
    return ++rounds;
  }

  boolean hasNoWayOn() {
    return deadEnds > policy.count(DEAD_ENDS);
  }

  /** Before a subproblem branches, a far smaller gain is worth a split. */
  boolean isWorthSplitting() {
    double share = hasStalled() ? (3 + policy.of(SPLIT_AT)) / 4 : policy.of(SPLIT_AT);
    int residues = subproblem.problem().lastLayer();
    return subproblem.parts().stream()
        .allMatch(part -> part.layers() <= Math.min(residues - 1, share * residues));
  }

  /**
   * A stall mostly means that the multipliers have frozen too soon. Slower cooling costs less than
   * a branch, and keeps the subproblem able to split, so it is tried for as long as it pays.
   */
  boolean isWorthReheating() {
    double gap = subproblem.cost() - record;
    boolean isWide = gap > policy.of(WIDEST_BRANCH) * subproblem.problem().typicalGap();
    return trend == Trend.STALLED
        && !subproblem.isBranched()
        && gap < policy.of(isWide ? REHEAT_WIDE_AT : REHEAT_AT) * gapAtReheating;
  }

  void reheated() {
    gapAtReheating = subproblem.cost() - record;
    takeUpAnotherNode();
  }

  boolean isSearchDue() {
    return policy.times(SEARCH_SHARE, Math.max(0, subproblem.work() - workAtFirstStall))
        >= 2 * trials.budget.work();
  }

  /**
   * Hears that the branch node in hand has been bounded. It rests unless an effort pays for enough
   * rounds.
   */
  void bounded(Effort effort) {
    if (branchings < subproblem.branchings()) {
      branchings = subproblem.branchings();
      deadEnds = 0;
      takeUpAnotherNode();
    }
    if (!subproblem.isNodeOpen()) {
      trend = Trend.UNKNOWN;
      takeUpAnotherNode();
      return;
    }
    // Before a subproblem branches, any gain may still let it split.
    double gap = subproblem.cost() - 1 - subproblem.level();
    double lacking =
        subproblem.isBranched()
            ? gap
            : Math.min(gap, Math.max(subproblem.problem().typicalGap(), policy.of(CREEPING) * gap));
    double modest =
        subproblem.isSettled()
            ? subproblem.level() - policy.of(LEAST_GAIN) * lacking
            : Double.POSITIVE_INFINITY;
    slowRounds = modest <= level ? slowRounds + 1 : 0;
    sinceRecord = modest <= record ? sinceRecord + 1 : 0;
    level = subproblem.level();
    record = Math.max(record, level);
    if (hasStalled()) {
      workAtFirstStall = Math.min(workAtFirstStall, subproblem.work());
    }

    trend =
        effort.isSpent() || !effort.affordsRounds(subproblem.problem(), subproblem.cost() - record)
            ? Trend.RESTING
            : hasStalled() ? Trend.STALLED : Trend.RISING;
  }

  /** Hears whether a search had room, and whether it was the only way on. */
  void searched(boolean hadRoom, boolean onlyWay) {
    searchWork += hadRoom ? trials.budget.work() : 0;
    if (onlyWay) {
      takeUpAnotherNode();
      deadEnds = hadRoom ? 0 : deadEnds + 1;
    }
  }

  private boolean hasStalled() {
    return slowRounds >= policy.count(SLOW_ROUNDS) || sinceRecord >= policy.count(WAVERING_ROUNDS);
  }

  private void takeUpAnotherNode() {
    record = Double.NEGATIVE_INFINITY;
    level = Double.NEGATIVE_INFINITY;
    slowRounds = 0;
  }
}
