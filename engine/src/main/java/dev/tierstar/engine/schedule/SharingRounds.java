package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.FILTER_WIDTH;
import static dev.tierstar.engine.config.Setting.FILTER_WITH_VISITS;
import static dev.tierstar.engine.config.Setting.FIRST_ROUNDS;
import static dev.tierstar.engine.config.Setting.LEAST_SAVING;
import static dev.tierstar.engine.config.Setting.QUICK_PER_EXACT;
import static dev.tierstar.engine.config.Setting.RETRY_SHARE;
import static dev.tierstar.engine.config.Setting.STALL_GAIN;
import static dev.tierstar.engine.config.Setting.STALL_ROUNDS;
import static dev.tierstar.engine.config.Setting.WIDENING;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Piece;
import dev.tierstar.engine.status.Status;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.Filter;
import dev.tierstar.heuristics.dual.Sharing;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/**
 * What the rounds of sharing on a whole problem have shown, and so when to filter it.
 *
 * <p>A filter is quick once the gap is small. If the bound stalls before that, the best alignment
 * may be to blame. So the problem is then filtered under a lower ceiling, which either holds the
 * optimum or raises the bound, and each such trial may be larger than the last.
 */
final class SharingRounds {
  final Sharing sharing;
  final Decomposition decomposition;
  private final Piece whole;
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

  SharingRounds(Piece whole, RunSettings run, Sharing sharing) {
    this.sharing = sharing;
    this.decomposition = sharing.decomposition();
    this.whole = whole;
    this.run = run;
    this.policy = run.policy();
    this.width = policy.of(FILTER_WIDTH);
  }

  /** Returns the work of all rounds and filters so far. */
  long work() {
    return decomposition.work();
  }

  /** Returns about how far the present shares will be below the best alignment. */
  long gap() {
    long gap = whole.cost() - (estimates.isEmpty() ? whole.lowerBound() : estimate(0));
    return (long) (gap * Math.sqrt(1 - Math.min(0.75, savingOfARound())));
  }

  /** Whether the shares have had enough rounds, in this run or before, to be worth a search. */
  boolean isWarm() {
    return sharing.rounds() >= policy.count(FIRST_ROUNDS);
  }

  /** Whether the bound has stalled far from the best alignment, so that more triples might help. */
  boolean isStuck() {
    return stuck;
  }

  /** Whether the bound has stalled, and the filter that would raise it has no room. */
  boolean isOutOfRoom() {
    return outOfRoom;
  }

  /** Whether the last round passed a filter over, since a search without one should take less. */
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
        && (gained >= 0 || sharing.isCold());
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
        .enter(new Status.Phase("sharing costs, round %d", estimates.size() + 1, 0, Double.NaN));
    estimates.add(fill.getAsLong());
    if (exact) {
      correct(estimate(0));
    }
    coresWork = work() - workBefore;
  }

  /**
   * Returns the ceiling to filter under, if a filter is due.
   *
   * @param onlyForGood whether a ceiling below the best alignment's cost is of no use
   * @param unfiltered the work that a search without a filter is projected to take
   */
  OptionalLong nextCeiling(boolean onlyForGood, double unfiltered) {
    long level = Math.max(estimate(0), whole.lowerBound());
    long gap =
        Math.min(whole.cost(), run.settings().upperBound().limit(whole.context().status())) - level;
    long reach =
        (long) sharing.gapFilteredAt(width / Math.max(policy.of(LEAST_SAVING), savingOfARound()));
    double filters = Math.pow(gap / sharing.gapFilteredAt(policy.of(FILTER_WIDTH)), 2);
    wasStalled = hasStalled();
    stuck = wasStalled && gap > 2 * reach && width > policy.of(FILTER_WIDTH);
    outbid = wasStalled && unfiltered < policy.of(FILTER_WITH_VISITS) * filters * coresWork;
    // A trial that falls just short would only be followed by another.
    boolean forGood = gap <= (wasStalled ? 2 * reach : reach);
    boolean trial =
        wasStalled && !onlyForGood && lastTrial + policy.count(STALL_ROUNDS) <= estimates.size();
    depth = forGood ? gap : reach;
    if (outbid) {
      return OptionalLong.empty();
    } else if (depth >= widestGap) {
      outOfRoom = wasStalled && sharing.isCold();
      return OptionalLong.empty();
    } else if (!forGood && !trial) {
      width *= wasStalled && onlyForGood ? policy.of(WIDENING) : 1;
      return OptionalLong.empty();
    }
    return OptionalLong.of(level + depth);
  }

  /** Hears how the filter under the last ceiling ended. */
  void filtered(Filter.Result result) {
    correct(result.lowerBound());
    if (result.outcome() == Filter.Outcome.TOO_LARGE) {
      widestGap = policy.of(RETRY_SHARE) * depth;
    } else if (wasStalled && result.outcome() != Filter.Outcome.MISJUDGED) {
      lastTrial = estimates.size();
      width *= policy.of(WIDENING);
    }
  }

  /** Ends the round in hand. */
  void end() {
    sharing.dropCores();
    untilExact =
        wasExact || estimates.size() == 1
            ? policy.times(QUICK_PER_EXACT, coresWork)
            : untilExact - (work() - workBefore);
    seconds = (System.nanoTime() - began) / 1e9;
  }

  private long estimate(int roundsAgo) {
    return estimates.get(estimates.size() - 1 - roundsAgo);
  }

  /** Returns the part of a filter's work that another round like the last would save. */
  private double savingOfARound() {
    double before = estimates.size() < 2 ? 0 : whole.cost() - (double) estimate(1);
    double ratio = before <= 0 ? 0 : (whole.cost() - estimate(0)) / before;
    return ratio > 1 ? 1 : 1 - ratio * ratio;
  }

  /** Lowers the estimates of quick rounds that a true bound shows to have missed paths. */
  private void correct(long lowerBound) {
    int last = estimates.size() - 1;
    long missed = Math.max(estimate(0), last > 0 ? estimate(1) : lowerBound) - lowerBound;
    for (int round = 0; round <= last && missed > 0 && !sharing.isCold(); round++) {
      estimates.set(round, round == last ? lowerBound : estimates.get(round) - missed);
    }
  }
}
