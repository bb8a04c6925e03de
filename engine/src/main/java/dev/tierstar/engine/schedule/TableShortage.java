package dev.tierstar.engine.schedule;

import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.Stopped;
import dev.tierstar.engine.upperbound.UpperBoundSearch;
import dev.tierstar.heuristics.Bound;
import java.util.function.DoubleSupplier;

/** Decides what happens when the bound's tables do not fit the memory. */
record TableShortage(
    SearchContext context,
    BoundBuilder bounds,
    UpperBoundSearch upperBounds,
    DoubleSupplier secondsLeft)
    implements ProofSearch.CurrentBound {
  @Override
  public Bound current() {
    return bounds.current();
  }

  @Override
  public void exhausted(long limit) {
    if (bounds.isNarrowed() && limit >= current().ceiling() && !context.status().isProved()) {
      throw giveUpTheProof();
    }
  }

  /** A time limit says that a good alignment will do, so that is refined until the time is up. */
  RuntimeException giveUpTheProof() {
    while (!context.status().isProved()) {
      if (!Double.isFinite(secondsLeft.getAsDouble())) {
        return failure();
      }
      context.withEmptyStore(
          () ->
              upperBounds.refine(
                  WorkBudget.REFINEMENT_WITHOUT_PROOF * context.problem().size(), true));
      context.pool().poll();
    }
    return new Stopped();
  }

  SearchException failure() {
    return new SearchException(
        "the memory is too small for the bound's tables; use --memory "
            + bounds.budgetWanted()
            + ", or --time-limit for the best alignment without a proof",
        null);
  }
}
