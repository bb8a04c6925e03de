package dev.tierstar.engine.schedule;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StoredTables;
import dev.tierstar.engine.upperbound.Beams;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.dual.Decomposition;
import dev.tierstar.heuristics.dual.Filter;
import dev.tierstar.heuristics.dual.Piece;
import dev.tierstar.heuristics.dual.Sharing;
import java.util.Optional;

/**
 * Paces the rounds of sharing on a whole problem, and decides when to filter it.
 *
 * <p>A filter is quick once the gap is small. If the bound stalls before that, the best alignment
 * may be to blame. So the problem is then filtered under a lower ceiling, which either holds the
 * optimum or raises the bound, and each such trial may be four times as large as the last.
 */
final class SharingRounds {
  /** The cells to a triple's layer at which a filter costs about what a round does. */
  private static final double FIRST_WIDTH = 70;

  /** However slow the rounds, another is taken to save this part of a filter. */
  private static final double LEAST_SAVING = 0.3;

  private static final int WIDENING = 4;

  /** A filter and the visits to its piece take about so many times the work of its first pass. */
  private static final int WITH_VISITS = 4;

  /** A filter that had no room is tried again at this part of its gap. */
  private static final double RETRY = 0.7;

  /** The bound has stalled when so many rounds close less than this part of the gap. */
  private static final int STALL_ROUNDS = 3;

  private static final double STALL_GAIN = 0.15;

  /** The first rounds may fall back, and are no sign of a stall. */
  private static final int FIRST_ROUNDS = 6;

  /** Quick rounds prove no bound. An exact one follows so many times its own work in them. */
  private static final int QUICK_PER_EXACT = 4;

  /** A guided alignment gets this part of a round's work. */
  private static final int GUIDED_PART = 10;

  /** The cores are worth a beam once a round gains less than this part of the gap that is left. */
  private static final double SLOW_GAIN = 0.6;

  /** Nor do they hold a whole alignment while the gap is over so many times a filter's. */
  private static final int NEAR = 10;

  private final SearchContext context;
  private final Beams beams;
  private final SearchStatus status;
  private final RunSettings run;
  private final UpperBoundSearch upperBounds;
  private final Decomposition decomposition;
  private final Sharing sharing;
  private final LongArrayList estimates = new LongArrayList();
  private double width = FIRST_WIDTH;
  private int lastTrial;
  private boolean stuck;
  private boolean outOfRoom;
  private boolean outbid;
  private double widestGap = Double.POSITIVE_INFINITY;

  /** The work to be done before the next exact round, and the seconds that the last round took. */
  private long untilExact;

  private double seconds;

  SharingRounds(
      SearchContext context,
      RunSettings run,
      UpperBoundSearch upperBounds,
      Decomposition decomposition,
      Sharing sharing) {
    this.context = context;
    this.beams = new Beams(context.withoutCheckpoints());
    this.status = context.status();
    this.run = run;
    this.upperBounds = upperBounds;
    this.decomposition = decomposition;
    this.sharing = sharing;
  }

  Sharing sharing() {
    return sharing;
  }

  /** Returns the work of all rounds and filters so far. */
  long work() {
    return decomposition.work();
  }

  /** Returns about how far the present shares will be below the best alignment. */
  long gap() {
    int count = estimates.size();
    long gap = status.cost() - (count == 0 ? status.lowerBound() : estimates.get(count - 1));
    return (long) (gap * Math.sqrt(1 - Math.min(0.75, savingOfARound())));
  }

  /** Whether the shares have had enough rounds, in this run or before, to be worth a search. */
  boolean isWarm() {
    return sharing.rounds() >= FIRST_ROUNDS;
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

  /**
   * Runs a round, and returns the whole problem as a piece if it has been filtered.
   *
   * @param onlyForGood whether a ceiling below the best alignment's cost is of no use
   * @param unfiltered the work that a search without a filter is projected to take
   */
  Optional<Piece> next(boolean onlyForGood, double unfiltered) {
    long began = System.nanoTime();
    long before = decomposition.work();
    status.enter(
        new SearchStatus.Phase("sharing costs, round %d", estimates.size() + 1, 0, Double.NaN));
    boolean exact = isExactDue();
    long estimate = exact ? sharing.solve() : sharing.estimate().cost();
    estimates.add(estimate);
    if (exact) {
      proved(estimate);
    }
    long coresWork = decomposition.work() - before;
    Optional<Piece> piece =
        filterIfDue(Math.max(estimate, status.lowerBound()), onlyForGood, unfiltered / coresWork);
    if (piece.isEmpty()) {
      sharing.ascend();
      improveAlignment(coresWork / GUIDED_PART);
    }
    sharing.dropCores();
    untilExact =
        exact || estimates.size() == 1
            ? QUICK_PER_EXACT * coresWork
            : untilExact - (decomposition.work() - before);
    seconds = (System.nanoTime() - began) / 1e9;
    return piece;
  }

  /**
   * While the triples disagree, an alignment can only follow their mean. Once they nearly agree, a
   * beam finds the best one that their cores hold.
   */
  private void improveAlignment(long effort) {
    int count = estimates.size();
    long gap = status.cost() - estimates.get(count - 1);
    boolean slowing =
        count > 2 && estimates.get(count - 1) - estimates.get(count - 2) < SLOW_GAIN * gap;
    if (!slowing || count % 2 == 1 || gap > NEAR * sharing.gapFilteredAt(FIRST_WIDTH)) {
      upperBounds.follow(sharing::pairings, effort);
      return;
    }
    decomposition.release();
    try (Slabs slabs =
        new Slabs(new StoredTables(context.store().tables()), decomposition.room().slabs())) {
      beams.run(
          sharing.coreGuide(status.cost(), slabs),
          effort,
          (done, left) -> done < GUIDED_PART * effort);
    }
    context.store().clear();
  }

  /**
   * The last rounds before a time limit are exact, so that the report has the bound that they
   * reach.
   */
  private boolean isExactDue() {
    return !estimates.isEmpty()
        && (untilExact <= 0 || run.secondsLeft().getAsDouble() < 3 * seconds);
  }

  /** {@code unfiltered} is in rounds. */
  private Optional<Piece> filterIfDue(long estimate, boolean onlyForGood, double unfiltered) {
    long gap = Math.min(status.cost(), run.settings().upperBound().limit(status)) - estimate;
    boolean stalled = hasStalled();
    long reach = (long) sharing.gapFilteredAt(width / Math.max(LEAST_SAVING, savingOfARound()));
    stuck = stalled && gap > 2 * reach && width > FIRST_WIDTH;
    // A trial that falls just short would only be followed by another.
    boolean forGood = gap <= (stalled ? 2 * reach : reach);
    boolean trial = stalled && !onlyForGood && lastTrial + STALL_ROUNDS <= estimates.size();
    long depth = forGood ? gap : reach;
    outbid =
        stalled && unfiltered < WITH_VISITS * Math.pow(gap / sharing.gapFilteredAt(FIRST_WIDTH), 2);
    if (outbid) {
      return Optional.empty();
    } else if (depth >= widestGap) {
      outOfRoom = stalled && sharing.isCold();
      return Optional.empty();
    } else if (!forGood && !trial) {
      width *= stalled && onlyForGood ? WIDENING : 1;
      return Optional.empty();
    }
    status.enter("filtering");
    Filter.Result result = sharing.filter(estimate + depth);
    proved(result.lowerBound());
    if (result.outcome() == Filter.Outcome.TOO_LARGE) {
      widestGap = RETRY * depth;
    } else if (stalled && result.outcome() != Filter.Outcome.MISJUDGED) {
      lastTrial = estimates.size();
      width *= WIDENING;
    }
    return result.piece();
  }

  /** Returns the part of a filter's work that another round like the last would save. */
  private double savingOfARound() {
    int count = estimates.size();
    double before = count < 2 ? 0 : status.cost() - (double) estimates.get(count - 2);
    double ratio = before <= 0 ? 0 : (status.cost() - estimates.get(count - 1)) / before;
    return ratio > 1 ? 1 : 1 - ratio * ratio;
  }

  /** Takes a bound, and lowers the estimates of quick rounds that it shows to have missed paths. */
  private void proved(long lowerBound) {
    status.raise(lowerBound);
    int last = estimates.size() - 1;
    long missed =
        Math.max(estimates.get(last), last > 0 ? estimates.get(last - 1) : lowerBound) - lowerBound;
    for (int round = 0; round <= last && missed > 0 && !sharing.isCold(); round++) {
      estimates.set(round, round == last ? lowerBound : estimates.get(round) - missed);
    }
  }

  boolean hasStalled() {
    int count = estimates.size();
    if (count <= FIRST_ROUNDS) {
      return false;
    }
    long before = estimates.get(count - 1 - STALL_ROUNDS);
    long gained = estimates.get(count - 1) - before;
    return gained < STALL_GAIN * (status.cost() - before) && (gained >= 0 || sharing.isCold());
  }
}
