package dev.tierstar.tools.inspect;

import dev.tierstar.storage.record.Region;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A stored state that waits to be expanded, as the views list it. */
interface OpenState {
  Comparator<OpenState> BEST_FIRST =
      Comparator.comparingLong(OpenState::f).thenComparingLong(state -> -state.g());

  Region region();

  int layer();

  long g();

  long f();

  /**
   * Returns the values of its store's {@link StoredRun#stateFields}: each a text, or a list of
   * numbers.
   */
  List<Object> fields();

  /** Returns what leads to it, unless its search has deleted some of that. */
  Optional<StoreView> wayThere();
}
