package dev.tierstar.engine.config;

import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Units;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * How a budget for the whole process is divided.
 *
 * <p>Everything that grows with the search is on the heap, so the launcher's cap on the heap is
 * what keeps the promise; this plan keeps the search from reaching that cap.
 *
 * @param budget what the process may take
 * @param usable the heap that tables, states and buffers may fill between them
 * @param tableShare the part of that which the bound's tables may take
 * @param stateCap the most RAM for states, however much is free
 * @param chosen whether the user gave the budget
 */
public record MemoryPlan(
    long budget, long usable, double tableShare, long stateCap, boolean chosen) {

  // The launcher repeats these two: the JVM's own memory and the native libraries', and the part
  // that the garbage collector's tables take.
  private static final long OFF_HEAP = 92L << 20;
  private static final int OFF_HEAP_DIVISOR = 24;

  /** The rest of the heap is for garbage, and for objects too small to count. */
  private static final double FILL = 0.72;

  private static final long UNCOUNTED = 10L << 20;
  private static final double TABLE_SHARE = 0.66;
  private static final double WEIGHT_SHARE = 0.4;
  private static final double DUAL_OVER_TABLES = 1.2;
  private static final long LEAST_WORKSPACE = 4L << 20;
  private static final long MOST_WORKSPACE = 64L << 20;
  private static final long LEAST_SEARCH = 48L << 20;

  public MemoryPlan(long budget, long usable, double tableShare, long stateCap) {
    this(budget, usable, tableShare, stateCap, false);
  }

  /** Plans for a budget, or with none for all of this JVM's heap. */
  public static MemoryPlan of(Optional<Long> given) {
    long heap = Runtime.getRuntime().maxMemory();
    return within(given.orElse(budgetForHeap(heap)), heap, given.isPresent());
  }

  /**
   * Returns the plan for an earlier run's budget, unless one was chosen for this run or this JVM
   * has less.
   */
  public MemoryPlan orEarlier(OptionalLong earlier) {
    // A JVM that was sized for a budget reports a little less, since it keeps a survivor space
    // empty.
    long bytes = earlier.orElse(0);
    return chosen || bytes < Option.LEAST_MEMORY || bytes > budget + budget / 16
        ? this
        : within(bytes, Runtime.getRuntime().maxMemory(), false);
  }

  /** Plans for a budget in a process of its own, whatever this one's heap. */
  public static MemoryPlan ofAnother(long budget) {
    return within(budget, Long.MAX_VALUE, true);
  }

  private static MemoryPlan within(long budget, long mostHeap, boolean chosen) {
    long heap = Math.min(mostHeap, budget - OFF_HEAP - budget / OFF_HEAP_DIVISOR);
    return new MemoryPlan(
        budget,
        Math.max(LEAST_WORKSPACE, (long) (heap * FILL) - UNCOUNTED),
        TABLE_SHARE,
        Long.MAX_VALUE,
        chosen);
  }

  /**
   * The plan leaves room, but a host program can take it. The search's own memory is free again.
   */
  public SearchException shortage(Throwable cause) {
    return new SearchException(
        "the memory is too small for this search; use --memory " + Units.size(2 * budget), cause);
  }

  /** Returns the heap that weights may take, if they can spill. */
  public long weights() {
    return (long) (usable * WEIGHT_SHARE);
  }

  /**
   * Returns the plan for what is left beside a problem's library, of which the heap has at most so
   * much.
   */
  public MemoryPlan beside(Problem problem, long most) {
    long weights =
        Math.min(
            most,
            Stream.of(problem, problem.rows())
                .distinct()
                .flatMap(each -> LibraryCosts.libraryOf(each).stream())
                .mapToLong(PairWeights::bytes)
                .sum());
    return new MemoryPlan(
        budget, Math.max(LEAST_WORKSPACE, usable - weights), tableShare, stateCap);
  }

  /** Returns the heap that tables may take. */
  public long tables() {
    return (long) (usable * tableShare);
  }

  /** Returns the heap that the dual decomposition may take. The store holds no states meanwhile. */
  public long dual() {
    return (long) (DUAL_OVER_TABLES * tables());
  }

  /**
   * Returns the part of {@link #dual} for relaxations between their rounds. More go to the store.
   */
  public long restingRelaxations() {
    return dual() / 4;
  }

  /** As {@link #budgetForTables}, for the dual decomposition. */
  public String budgetForDual(long bytes) {
    return budgetForTables((long) (bytes / DUAL_OVER_TABLES));
  }

  /** Returns a budget in which tables may take this much, rounded up to a figure fit to type. */
  public String budgetForTables(long bytes) {
    long needed = budgetForHeap((long) ((bytes / tableShare + UNCOUNTED) / FILL * 1.15));
    int unit = needed > 4L << 30 ? 30 : 20;
    return ((needed >> unit) + 1) + (unit == 30 ? "g" : "m");
  }

  /** Returns how many of the threads asked for there is room for. */
  public int threads(int wanted, Problem problem) {
    long each =
        Math.max(LEAST_WORKSPACE, (160L + 6L * problem.size()) * problem.length(problem.longest()));
    return (int) Math.max(1, Math.min(wanted, (usable - tables()) / 2 / each));
  }

  /** Returns the heap that each thread may take for buffers. */
  public long workspace(int threads) {
    return Math.min(
        stateCap, Math.max(LEAST_WORKSPACE, Math.min(MOST_WORKSPACE, usable / 32 / threads)));
  }

  /** Returns how many of the threads asked for there is room for in a search without tables. */
  public int threads(int wanted) {
    return (int) Math.max(1, Math.min(wanted, usable / 2 / LEAST_WORKSPACE));
  }

  /**
   * Returns the workspace in such a search. A larger one makes longer runs, and so fewer to merge.
   */
  public long wideWorkspace(int threads) {
    return Math.min(stateCap, Math.min(MOST_WORKSPACE, usable / 2 / threads));
  }

  /** Returns the RAM that is left for states beside those workspaces. */
  public long statesBesideWide(int threads) {
    return Math.min(stateCap, usable - threads * wideWorkspace(threads));
  }

  /** Returns the RAM that is left for states beside some tables. */
  public long states(long tableBytes, int threads) {
    return Math.min(
        stateCap, Math.max(usable / 8, usable - tableBytes - threads * workspace(threads)));
  }

  private static long budgetForHeap(long heap) {
    return (heap + OFF_HEAP) / (OFF_HEAP_DIVISOR - 1) * OFF_HEAP_DIVISOR;
  }

  /** Returns how many searches, of so many wanted, there is room for side by side. */
  public int searches(int wanted) {
    return (int) Math.max(1, Math.min(wanted, usable / LEAST_SEARCH));
  }

  /** Returns the plan for one of so many searches. */
  public MemoryPlan divided(int searches) {
    return new MemoryPlan(budget / searches, usable / searches, tableShare, stateCap);
  }
}
