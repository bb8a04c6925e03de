package dev.tierstar.engine.schedule;

import static dev.tierstar.engine.config.Setting.CLOSING_FAST;
import static dev.tierstar.engine.config.Setting.EFFORT_PER_CELL;
import static dev.tierstar.engine.config.Setting.EFFORT_PER_TRIPLE;
import static dev.tierstar.engine.config.Setting.LAST_STRETCH;
import static dev.tierstar.engine.config.Setting.LEAST_EFFORT;
import static dev.tierstar.engine.config.Setting.MOST_EFFORT;
import static dev.tierstar.engine.config.Setting.NEARLY_CLOSED;
import static java.util.Objects.requireNonNullElse;

import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.proof.Subproblem;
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
  private final double closingFast;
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
    this.closingFast = run.policy().of(CLOSING_FAST);
    this.allowance = run.isCounted() ? allowance(whole.problem(), run.policy()) : Long.MAX_VALUE;
  }

  /** Returns the triples of a problem's sequences, times their mean length. */
  static double residuesOfTriples(Problem problem) {
    return (double) problem.lastLayer() * problem.size() * problem.size() / 6;
  }

  private static long allowance(Problem problem, Policy policy) {
    double cells = Math.pow(problem.rows().lastLayer(), 2) / 2;
    double ofWeights =
        policy.of(EFFORT_PER_CELL) * cells
            + policy.of(EFFORT_PER_TRIPLE) * residuesOfTriples(problem);
    return (long) Math.min(policy.of(MOST_EFFORT), policy.of(LEAST_EFFORT) + ofWeights);
  }

  /** Whether a step that gains nothing until it has done so much work is worth beginning. */
  boolean affords(double stepWork) {
    return stepWork <= allowance;
  }

  /** Counts some work, and notes the gap as it now stands. */
  void add(long more) {
    work += more;
    gaps.put(work, whole.gap());
    long window = whole.gap() <= nearlyClosed ? (long) (lastStretch * allowance) : allowance;
    long before = requireNonNullElse(gaps.floorEntry(work - window), gaps.firstEntry()).getValue();
    spent |= work >= window && whole.gap() > closingFast * before;
  }

  boolean isSpent() {
    return spent;
  }
}
