package dev.tierstar.engine.expand;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;

/** The successor generator that every algorithm uses. One serves one thread. */
public interface Expander {
  /** A limit that prunes nothing: 2,016 pairs of at most 2^29 each cost less than 2^40. */
  long NO_LIMIT = 1L << 46;

  /** Where successors go. */
  interface Sink {
    /** Takes a successor of a batch's point, by way of the state that reaches it most cheaply. */
    void accept(int point, int state, long move, long g, long f);

    /** Hears of work done, in rough nanoseconds, every millisecond or sooner. May throw. */
    void worked(long work);
  }

  static Expander of(Problem problem, Bound bound) {
    if (!problem.isPlain()) {
      return new BlockExpander(problem, bound);
    }
    return problem.size() <= DenseExpander.MAX_SEQUENCES
        ? new DenseExpander(problem, bound)
        : new PrunedExpander(problem, bound);
  }

  /**
   * Gives the sink every successor whose f is within the limit, once each. Of states that reach one
   * equally cheaply, the first in the batch is named.
   */
  void expand(Batch batch, long limit, Sink sink);
}
