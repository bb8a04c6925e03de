package dev.tierstar.engine.status;

import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A search's bounds, its counts and its phase. Thread safe. */
public abstract class Status {
  /** The cost while no path is known. */
  public static final long NO_COST = Long.MAX_VALUE;

  public final LongAdder expanded;
  public final LongAdder generated;
  public final ExpandedByF expandedByF;

  /** The rounds in which this run has improved a relaxation. */
  public final LongAdder rounds = new LongAdder();

  private final AtomicLong peakNodes;
  private final AtomicBoolean external;
  private volatile Phase phase = new Phase("starting", 0, 0);

  /**
   * What the search is doing.
   *
   * @param name a format with places for the step and the last step, if it shows them
   */
  public record Phase(String name, long step, long lastStep) {
    /** Returns it in words, such as "sweep, layer 120 of 900". */
    public String text() {
      return String.format(Locale.ROOT, name, step, lastStep);
    }

    /** Returns what follows a name while subproblems are open. */
    public static String subproblemsLeft(int subproblems) {
      return "; " + subproblems + (subproblems == 1 ? " subproblem left" : " subproblems left");
    }
  }

  /** The status of a subproblem of a problem adds to the counts of the whole's. */
  protected Status(@Nullable Status whole) {
    this.expanded = whole == null ? new LongAdder() : whole.expanded;
    this.generated = whole == null ? new LongAdder() : whole.generated;
    this.expandedByF = whole == null ? new ExpandedByF() : whole.expandedByF;
    this.peakNodes = whole == null ? new AtomicLong() : whole.peakNodes;
    this.external = whole == null ? new AtomicBoolean() : whole.external;
  }

  /** Returns a cost for a report, which has null where none is known. */
  public static @Nullable Long known(long cost) {
    return cost == NO_COST ? null : cost;
  }

  /** Returns the cost of the best path so far, or {@link #NO_COST}. */
  public abstract long cost();

  public abstract long lowerBound();

  /** Returns what takes the f of each state that the calling thread is about to expand. */
  public final LongConsumer fCounter() {
    Histogram own = expandedByF.own();
    long outside = costOutside();
    return f -> own.add(f + outside);
  }

  /** Notes how many nodes the search holds now. */
  public final void holding(long nodes) {
    if (nodes > peakNodes.get()) {
      peakNodes.accumulateAndGet(nodes, Math::max);
    }
  }

  public final long peakNodes() {
    return peakNodes.get();
  }

  /**
   * Notes that a best-first search has its lists in the store, and goes on in its external form.
   */
  public final void goExternal() {
    external.set(true);
  }

  public final boolean isExternal() {
    return external.get();
  }

  public final void enter(String name) {
    enter(new Phase(name, 0, 0));
  }

  public void enter(Phase next) {
    phase = next;
  }

  public final Phase phase() {
    return phase;
  }

  /** Returns what is added to each f that is counted. */
  protected long costOutside() {
    return 0;
  }
}
