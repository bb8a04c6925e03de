package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Block;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.record.Region;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the nodes of a search. */
public interface Archive {

  /**
   * Passes on the versions of the nodes at a key's point, and perhaps others. The array is only
   * lent.
   */
  void forEachNear(long[] key, Consumer<long[]> action);

  /** Returns copies of those nodes. */
  default Stream<long[]> near(long[] key) {
    Stream.Builder<long[]> found = Stream.builder();
    forEachNear(key, node -> found.add(node.clone()));
    return found.build();
  }

  /**
   * Returns an archive of the regions in which each key may be. It reads one run at a time, since a
   * region can have more than a cursor has room for.
   *
   * @param pointMask the bits of a key's first word that belong to its point
   */
  static Archive of(NodeStore store, long pointMask, Function<long[], List<Region>> regions) {
    return (key, action) -> {
      long from = key[0] & pointMask;
      long through = key[0] | ~pointMask;
      for (List<Block> run : store.view(regions.apply(key), from, through).runs()) {
        for (Cursor cursor = new View(run).cursor(from, through); cursor.next(); ) {
          action.accept(cursor.record());
        }
      }
    };
  }
}
