package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.FIRST_ROUNDS;
import static dev.tierstar.engine.config.Setting.FIXING_WIDTH;
import static dev.tierstar.engine.config.Setting.FIXING_WITH_VISITS;
import static dev.tierstar.engine.config.Setting.LEAST_SAVING;
import static dev.tierstar.engine.config.Setting.QUICK_PER_EXACT;
import static dev.tierstar.engine.config.Setting.RETRY_SHARE;
import static dev.tierstar.engine.config.Setting.STALL_GAIN;
import static dev.tierstar.engine.config.Setting.STALL_ROUNDS;
import static dev.tierstar.engine.config.Setting.WIDENING;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.engine.status.Status;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.DualSolver;
import dev.tierstar.heuristics.dual.ReducedCostFixing;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/**
 * What the dual rounds on a whole problem have shown, and so when to reduce it.
 *
 * <p>A fixing pass is quick once the gap is small. If the bound stalls before that, the best
 * alignment may be to blame. So the problem is then reduced under a lower cutoff, which either
 * holds the optimum or raises the bound, and each such trial may be larger than the last.
 */
final class DualRounds {
  final DualSolver dual;
  final Decomposition decomposition;
  private final Subproblem whole;
  private final RunSettings run;
  private final Policy policy;
  private final LongArrayList estimates = new LongArrayList();
  private double width;
  private int lastTrial;
  private boolean stuck;
  private boolean outOfRoom;
  private boolean outbid;
  private double widestGap = Double.POSITIVE_INFINITY;

  // Of the round in hand, or the last.
  private long workBefore;
  private long began;
  private long coresWork;
  private boolean wasExact;
  private long depth;
  private boolean wasStalled;

  /** The work to be done before the next exact round, and the seconds that the last round took. */
  private long untilExact;

  private double seconds;

  DualRounds(Subproblem whole, RunSettings run, DualSolver dual) {
    this.dual = dual;
    this.decomposition = dual.decomposition();
    this.whole = whole;
    this.run = run;
    this.policy = run.policy();
    this.width = policy.of(FIXING_WIDTH);
  }

  /** Returns the work of all rounds and fixing passes so far. */
  long work() {
    return decomposition.work();
  }

  /** Returns about how far the present dual variables will be below the best alignment. */
  long gap() {
    long gap = whole.cost() - (estimates.isEmpty() ? whole.lowerBound() : estimate(0));
    return (long) (gap * Math.sqrt(1 - Math.min(0.75, savingOfARound())));
  }

  /**
   * Whether the dual variables have had enough rounds, in this run or before, to be worth a search.
   */
  boolean isWarm() {
    return dual.rounds() >= policy.count(FIRST_ROUNDS);
  }

  /** Whether the bound has stalled far from the best alignment, so that more triples might help. */
  boolean isStuck() {
    return stuck;
  }

  /** Whether the bound has stalled, and the fixing pass that would raise it has no room. */
  boolean isOutOfRoom() {
    return outOfRoom;
  }

  /** Whether the last round skipped a fixing pass, since a search without one should take less. */
  boolean isOutbid() {
    return outbid;
  }

  boolean hasStalled() {
    int span = policy.count(STALL_ROUNDS);
    if (estimates.size() <= Math.max(span, policy.count(FIRST_ROUNDS))) {
      return false;
    }
    long gained = estimate(0) - estimate(span);
    return gained < policy.of(STALL_GAIN) * (whole.cost() - estimate(span))
        && (gained >= 0 || dual.isCold());
  }

  /**
   * The last rounds before a time limit are exact, so that the report has the bound that they
   * reach.
   */
  boolean isExactDue() {
    return !estimates.isEmpty()
        && (untilExact <= 0 || run.secondsLeft().getAsDouble() < 3 * seconds);
  }

  /** Begins a round with a fill of the triples, which gives the sum of their optima. */
  void findCores(LongSupplier fill, boolean exact) {
    began = System.nanoTime();
    workBefore = work();
    wasExact = exact;
    whole
        .context()
        .status()
        .enter(new Status.Phase("dual ascent, round %d", estimates.size() + 1, 0));
    estimates.add(fill.getAsLong());
    if (exact) {
      correct(estimate(0));
    }
    coresWork = work() - workBefore;
  }

  /**
   * Returns the cutoff to reduce under, if a fixing pass is due.
   *
   * @param onlyForGood whether a cutoff below the best alignment's cost is of no use
   * @param unreduced the work that a search without a fixing pass is projected to take
   */
  OptionalLong nextCutoff(boolean onlyForGood, double unreduced) {
    long level = Math.max(estimate(0), whole.lowerBound());
    long gap =
        Math.min(whole.cost(), run.settings().upperBound().limit(whole.context().status())) - level;
    long reach =
        (long) dual.gapReducedAt(width / Math.max(policy.of(LEAST_SAVING), savingOfARound()));
    double passes = Math.pow(gap / dual.gapReducedAt(policy.of(FIXING_WIDTH)), 2);
    wasStalled = hasStalled();
    stuck = wasStalled && gap > 2 * reach && width > policy.of(FIXING_WIDTH);
    outbid = wasStalled && unreduced < policy.of(FIXING_WITH_VISITS) * passes * coresWork;
    // A trial that falls just short would only be followed by another.
    boolean forGood = gap <= (wasStalled ? 2 * reach : reach);
    boolean trial =
        wasStalled && !onlyForGood && lastTrial + policy.count(STALL_ROUNDS) <= estimates.size();
    depth = forGood ? gap : reach;
    if (outbid) {
      return OptionalLong.empty();
    } else if (depth >= widestGap) {
      outOfRoom = wasStalled && dual.isCold();
      return OptionalLong.empty();
    } else if (!forGood && !trial) {
      width *= wasStalled && onlyForGood ? policy.of(WIDENING) : 1;
      return OptionalLong.empty();
    }
    return OptionalLong.of(level + depth);
  }

  /** Hears how the fixing pass under the last cutoff ended. */
  void reduced(ReducedCostFixing.Result result) {
    correct(result.lowerBound());
    if (result.outcome() == ReducedCostFixing.Outcome.TOO_LARGE) {
      widestGap = policy.of(RETRY_SHARE) * depth;
    } else if (wasStalled && result.outcome() != ReducedCostFixing.Outcome.MISJUDGED) {
      lastTrial = estimates.size();
      width *= policy.of(WIDENING);
    }
  }

  /** Ends the round in hand. */
  void end() {
    dual.dropCores();
    untilExact =
        wasExact || estimates.size() == 1
            ? policy.times(QUICK_PER_EXACT, coresWork)
            : untilExact - (work() - workBefore);
    seconds = (System.nanoTime() - began) / 1e9;
  }

  private long estimate(int roundsAgo) {
    return estimates.get(estimates.size() - 1 - roundsAgo);
  }

  /** Returns the part of a fixing pass's work that another round like the last would save. */
  private double savingOfARound() {
    double before = estimates.size() < 2 ? 0 : whole.cost() - (double) estimate(1);
    double ratio = before <= 0 ? 0 : (whole.cost() - estimate(0)) / before;
    return ratio > 1 ? 1 : 1 - ratio * ratio;
  }

  /** Lowers the estimates of quick rounds that a true bound shows to have missed paths. */
  private void correct(long lowerBound) {
    int last = estimates.size() - 1;
    long missed = Math.max(estimate(0), last > 0 ? estimate(1) : lowerBound) - lowerBound;
    for (int round = 0; round <= last && missed > 0 && !dual.isCold(); round++) {
      estimates.set(round, round == last ? lowerBound : estimates.get(round) - missed);
    }
  }
}
