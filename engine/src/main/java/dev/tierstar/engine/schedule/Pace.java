package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.DEAD_ENDS;
import static dev.tierstar.engine.config.Setting.LEAST_GAIN;
import static dev.tierstar.engine.config.Setting.LEAST_ROUNDS_WORK;
import static dev.tierstar.engine.config.Setting.SEARCH_SHARE;
import static dev.tierstar.engine.config.Setting.SLOW_ROUNDS;
import static dev.tierstar.engine.config.Setting.SPLIT_AT;
import static dev.tierstar.engine.config.Setting.WAVERING_ROUNDS;

import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.OpenPiece;

/** What the visits of an {@link OrderPlan} to one piece have shown. */
final class Pace {
  /** What its last bound showed. */
  enum Trend {
    /** The case in hand has closed, and the next is yet to be bounded. */
    UNKNOWN,
    RISING,
    STALLED,
    /** It is left as it is, for want of effort. */
    RESTING
  }

  final OpenPiece piece;
  final Trials trials;
  private final Policy policy;
  private Trend trend = Trend.UNKNOWN;
  private long searchWork;
  private long takenWork;
  private long workAtFirstStall = Long.MAX_VALUE;
  private int rounds;
  private int deadEnds;
  private int branchings;

  // Of the case in hand.
  private double level = Double.NEGATIVE_INFINITY;
  private double record = Double.NEGATIVE_INFINITY;
  private int slowRounds;
  private int sinceRecord;

  Pace(OpenPiece piece, RunSettings run) {
    this.piece = piece;
    this.trials = new Trials(piece, run);
    this.policy = run.policy();
  }

  /** Returns about the cells of all its pairs' grids. */
  long cells() {
    long residues = (long) piece.problem().lastLayer() + piece.problem().size();
    return residues * residues / 2;
  }

  long work() {
    return piece.work() + searchWork;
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

  /** Before a piece branches, a far smaller gain is worth a split. */
  boolean isWorthSplitting() {
    double share = hasStalled() ? (3 + policy.of(SPLIT_AT)) / 4 : policy.of(SPLIT_AT);
    int residues = piece.problem().lastLayer();
    return piece.parts().stream()
        .allMatch(part -> part.layers() <= Math.min(residues - 1, share * residues));
  }

  boolean isSearchDue() {
    return policy.times(SEARCH_SHARE, Math.max(0, piece.work() - workAtFirstStall))
        >= 2 * trials.budget.work();
  }

  /**
   * Hears that the case in hand has been bounded. It rests unless an effort pays for enough rounds.
   */
  void bounded(Effort effort) {
    if (branchings < piece.branchings()) {
      branchings = piece.branchings();
      deadEnds = 0;
      takeUpAnotherCase();
    }
    if (!piece.isCaseOpen()) {
      trend = Trend.UNKNOWN;
      takeUpAnotherCase();
      return;
    }
    // Before a piece branches, any gain may still let it split.
    double lacking =
        Math.min(
            piece.cost() - 1 - piece.level(),
            piece.isBranched() ? Double.MAX_VALUE : piece.problem().typicalGap());
    double modest =
        piece.isSettled()
            ? piece.level() - policy.of(LEAST_GAIN) * lacking
            : Double.POSITIVE_INFINITY;
    slowRounds = modest <= level ? slowRounds + 1 : 0;
    sinceRecord = modest <= record ? sinceRecord + 1 : 0;
    level = piece.level();
    record = Math.max(record, level);
    if (hasStalled()) {
      workAtFirstStall = Math.min(workAtFirstStall, piece.work());
    }
    double least = policy.of(LEAST_ROUNDS_WORK) * Effort.residuesOfTriples(piece.problem());
    trend =
        effort.isSpent() || !effort.affords(least)
            ? Trend.RESTING
            : hasStalled() ? Trend.STALLED : Trend.RISING;
  }

  /** Hears whether a search had room, and whether it was the only way on. */
  void searched(boolean hadRoom, boolean onlyWay) {
    searchWork += hadRoom ? trials.budget.work() : 0;
    if (onlyWay) {
      takeUpAnotherCase();
      deadEnds = hadRoom ? 0 : deadEnds + 1;
    }
  }

  private boolean hasStalled() {
    return slowRounds >= policy.count(SLOW_ROUNDS) || sinceRecord >= policy.count(WAVERING_ROUNDS);
  }

  private void takeUpAnotherCase() {
    record = Double.NEGATIVE_INFINITY;
    level = Double.NEGATIVE_INFINITY;
    slowRounds = 0;
  }
}
