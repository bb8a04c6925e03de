package dev.tierstar.engine.upperbound;

import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Profile;

/** Looks for a cheaper alignment by beams of growing width. */
public final class Beams {
  /** Past this, the first layers of a beam on an unreduced bound have too many moves to list. */
  public static final int MOST_SEQUENCES = 10;

  private static final int WIDEST = 1 << 17;

  private final SearchContext context;
  private final Policy policy;
  private final long workPerWidth;
  private int width;

  /**
   * How a beam ended.
   *
   * @param work in rough nanoseconds of one core
   */
  public record Run(boolean improved, long work) {}

  public Beams(SearchContext context, Policy policy) {
    this.policy = policy;
    this.context = context;
    this.workPerWidth =
        (long) context.problem().lastLayer()
            * (300 + (4L << Math.min(context.problem().size(), MOST_SEQUENCES)));
  }

  /** Runs a beam that takes about this much work, and is at least as wide as the last. */
  public Run run(Bound tables, long effort, StopRule stopRule) {
    width =
        (int)
            Math.min(
                widest(),
                Math.max(
                    Math.max(policy.count(Setting.NARROWEST_BEAM), width), effort / workPerWidth));
    return finish(Sweep.beam(context, tables, context.status().cost() - 1, width), stopRule);
  }

  /** Runs a beam to its end, and takes what it finds. */
  Run finish(Sweep beam, StopRule stopRule) {
    return new Run(
        beam.run(stopRule) == Sweep.Outcome.REACHED
            && context.status().offer(Profile.ofPath(beam.path(), context.problem().size())),
        beam.work());
  }

  /** Whether the last beam was wide enough that its failure means something. */
  boolean isTrusted() {
    return width >= policy.count(Setting.TRUSTED_BEAM);
  }

  boolean isWidest() {
    return width >= widest();
  }

  private int widest() {
    return (int)
        Math.max(policy.count(Setting.NARROWEST_BEAM), Math.min(WIDEST, context.workspace() / 32));
  }
}
