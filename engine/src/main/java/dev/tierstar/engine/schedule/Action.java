package dev.tierstar.engine.schedule;

import java.util.EnumSet;
import java.util.Set;

/** What a schedule can decide to do. */
enum Action {
  ALIGN,
  REFINE,
  FOLLOW_THE_BOUND,
  SOLVE_PAIRS,
  BUILD_TABLES,
  CHANGE_BOUND,
  CHOOSE_TRIPLES,
  ESTIMATE_BOUND,
  BOUND,
  IMPROVE_BOUND,
  REHEAT,
  FIX,
  SPLIT,
  BRANCH,
  CLOSE,
  /** A trial of the search that leaves nothing to resume. */
  SEARCH_BRIEFLY,
  GIVE_UP_THE_PROOF,
  STOP,
  BEAM,
  ESTIMATE_SEARCH,
  TRY_SEARCH,
  SEARCH,
  DEEPEN,
  BREAK_TIES,
  RESUME_SEARCH;

  private static final Set<Action> WITH_LISTS =
      EnumSet.of(BEAM, ESTIMATE_SEARCH, TRY_SEARCH, SEARCH, DEEPEN, BREAK_TIES, RESUME_SEARCH);

  /** Whether it keeps lists in the store, and saves its own place in them when it is stopped. */
  boolean keepsLists() {
    return WITH_LISTS.contains(this);
  }
}
