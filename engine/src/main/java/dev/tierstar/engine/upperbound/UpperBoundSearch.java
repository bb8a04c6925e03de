package dev.tierstar.engine.upperbound;

import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.sweep.Sweep;
import dev.tierstar.heuristics.Bound;

/**
 * Looks for a cheaper alignment with a given effort: by beams, or for many sequences by refining.
 */
public final class UpperBoundSearch {
  /** Past this, a beam's first layers have too many moves to list. */
  private static final int MOST_FOR_BEAM = 10;

  /** Up to this, beams do most of the good, and refining gets an eighth of what is offered. */
  private static final int FEW = 6;

  /** Refining a few sequences with less work than this does not repay the JIT's warming up. */
  private static final long LEAST_REFINING = 20_000_000;

  /** A search may take this many times the work that last failed to improve its upper bound. */
  private static final double SEARCH_PER_TRY = 12;

  private static final int NARROWEST = 48;
  private static final int TRUSTED = 256;
  private static final int WIDEST = 1 << 17;

  private final SearchContext context;
  private final SearchStatus status;
  private final ProgressiveAligner progressive;
  private final int sequences;
  private int width;
  private long workPerWidth;
  private long work;
  private boolean stuck;

  public UpperBoundSearch(SearchContext context) {
    this.context = context;
    this.status = context.status();
    this.sequences = context.problem().size();
    this.progressive =
        new ProgressiveAligner(context.problem(), status, context.pool(), context.workspace());
    this.workPerWidth =
        (long) context.problem().lastLayer() * (300 + (4L << Math.min(sequences, MOST_FOR_BEAM)));
  }

  /** Offers a first alignment, which needs no bound. */
  public void alignProgressively() {
    progressive.align();
  }

  /** Refines the best alignment, with as much of this effort as is likely to help. */
  public void refine(long effort, boolean evenIfFew) {
    if (sequences > FEW || evenIfFew) {
      stuck = !progressive.refine(effort);
      work = effort;
    } else if (effort / 8 >= LEAST_REFINING) {
      progressive.refine(effort / 8);
    }
  }

  /** Runs a beam that takes about this much work, and is at least as wide as the last. */
  public void beam(Bound bound, long effort) {
    if (sequences <= MOST_FOR_BEAM) {
      int widest = (int) Math.max(NARROWEST, Math.min(WIDEST, context.workspace() / 32));
      width = (int) Math.min(widest, Math.max(Math.max(NARROWEST, width), effort / workPerWidth));
      finish(Sweep.beam(context, bound, status.cost() - 1, width));
    }
  }

  /** Whether this much work would buy a beam at least twice as wide as the last. */
  public boolean wouldWiden(long effort) {
    return effort / workPerWidth >= 2L * width;
  }

  /** Runs a beam to its end, and takes what it finds. */
  public void finish(Sweep beam) {
    boolean better = beam.run(StopRule.NEVER) == Sweep.Outcome.REACHED && status.offer(beam.path());
    work = beam.work();
    stuck = !better;
  }

  /** Whether more effort looks wasted, beside a search that is projected to take this much. */
  public boolean isSettled(double searchWork) {
    boolean thorough = sequences > MOST_FOR_BEAM || width >= TRUSTED;
    return stuck
        && ((thorough && SEARCH_PER_TRY * work >= searchWork)
            || width >= Math.min(WIDEST, context.workspace() / 32));
  }
}
