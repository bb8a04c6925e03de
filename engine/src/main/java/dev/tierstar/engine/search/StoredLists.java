package dev.tierstar.engine.search;

import dev.tierstar.storage.record.Region;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a store's regions as the states of the algorithm that wrote them. */
public interface StoredLists {
  /** Says how far the search has got, in a few words. */
  String progress();

  /** Passes on each state of a region that waits to be expanded. */
  void forEachOpen(Region region, Consumer<StoredState> action);

  /** Passes on the point of each state of a closed region. The array is only lent. */
  void forEachClosed(Region region, Consumer<int[]> action);

  /** Returns the moves that lead to a state, unless the algorithm has deleted some of them. */
  Optional<long[]> pathTo(StoredState stored);
}
