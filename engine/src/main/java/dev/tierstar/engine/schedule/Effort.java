package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.CLOSING_FAST;
import static dev.tierstar.engine.config.Setting.EFFORT_PER_CELL;
import static dev.tierstar.engine.config.Setting.EFFORT_PER_TRIPLE;
import static dev.tierstar.engine.config.Setting.GAP_WORK;
import static dev.tierstar.engine.config.Setting.LAST_STRETCH;
import static dev.tierstar.engine.config.Setting.LEAST_EFFORT;
import static dev.tierstar.engine.config.Setting.LEAST_ROUNDS_WORK;
import static dev.tierstar.engine.config.Setting.LEAST_SCANS_WORK;
import static dev.tierstar.engine.config.Setting.MOST_EFFORT;
import static dev.tierstar.engine.config.Setting.NEARLY_CLOSED;
import static java.util.Objects.requireNonNullElse;

import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Subproblem;
import dev.tierstar.heuristics.order.OrderingBounds;
import dev.tierstar.model.lattice.Problem;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The work that a run which ends by itself gives its proof: about what its alignment took, and more
 * while the optimality gap is closing fast. It is counted and never timed, so such a run ends at
 * the same alignment on any machine. The effort of any other run is never spent.
 */
final class Effort {
  private final Subproblem whole;
  private final Policy policy;
  private final long allowance;
  private final double nearlyClosed;
  private final double lastStretch;

  /** The optimality gap, by the work that had been done. */
  private final NavigableMap<Long, Long> gaps = new TreeMap<>();

  private long work;
  private boolean spent;

  Effort(Subproblem whole, RunSettings run) {
    this.whole = whole;
    this.nearlyClosed = run.policy().of(NEARLY_CLOSED) * whole.problem().typicalGap();
    this.lastStretch = run.policy().of(LAST_STRETCH);
    this.policy = run.policy();
    this.allowance = run.isCounted() ? allowance(whole.problem(), run.policy()) : Long.MAX_VALUE;
  }

  private static long allowance(Problem problem, Policy policy) {
    OrderingBounds.Extent extent = OrderingBounds.Extent.of(problem);
    double cells =
        problem.size() > Problem.LATTICE
            ? extent.ofPairs() * problem.lastLayer() / problem.size()
            : Math.pow(problem.rows().lastLayer(), 2) / 2;
    double ofWeights =
        policy.of(EFFORT_PER_CELL) * cells + policy.of(EFFORT_PER_TRIPLE) * extent.ofTriangles();
    return (long) Math.min(policy.of(MOST_EFFORT), policy.of(LEAST_EFFORT) + ofWeights);
  }

  /** Whether a step that gains nothing until it has done so much work is worth beginning. */
  boolean affords(double stepWork) {
    return stepWork <= allowance;
  }

  /** Whether it pays for the fewest rounds of the ordering bound that do much about a gap. */
  boolean affordsRounds(Problem problem, double gap) {
    OrderingBounds.Extent extent = OrderingBounds.Extent.of(problem);
    double scans = problem.size() > Problem.LATTICE ? extent.ofPairs() : 0;
    return affords(
        policy.of(LEAST_ROUNDS_WORK) * extent.ofTriangles()
            + policy.of(LEAST_SCANS_WORK) * scans
            + policy.of(GAP_WORK) * gap / problem.typicalGap());
  }

  /** Counts some work, and notes the gap as it now stands. */
  void add(long more) {
    work += more;
    gaps.put(work, whole.gap());
    long window = whole.gap() <= nearlyClosed ? (long) (lastStretch * allowance) : allowance;
    long before = requireNonNullElse(gaps.floorEntry(work - window), gaps.firstEntry()).getValue();
    spent |= work >= window && whole.gap() > policy.of(CLOSING_FAST) * before;
  }

  boolean isSpent() {
    return spent;
  }
}
