package dev.tierstar.engine.schedule;

import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.heuristics.Bound;
import java.util.Map;

/** Runs the exact sweep somewhere other than this process's store. */
public interface Prover {
  /**
   * Sweeps under a limit on f, and says whether that reached the goal; if so the context's status
   * has the proof. It polls the context's pool, and keeps its own checkpoints.
   */
  boolean prove(SearchContext context, Bound bound, long limit);

  /** Returns fields for the report. */
  Map<String, Long> figures();
}
