package dev.tierstar.heuristics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.library.ArrayStore.Item;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PageCacheTest {
  @Test
  void arraysThatAreReadInTurnDisplaceNoneFromRam() {
    List<int[]> arrays = IntStream.range(0, 5).mapToObj(i -> new int[] {i, i}).toList();
    try (PageCache cache = new PageCache(new MapTables(), 4 * Integer.BYTES)) {
      List<Item> items = arrays.stream().map(cache::keepInTurn).toList();

      assertThat(items.stream().map(Item::get)).containsExactlyElementsOf(arrays);

      assertThat(items.get(0).get()).isSameAs(arrays.get(0));
      assertThat(items.get(1).get()).isSameAs(arrays.get(1));
      assertThat(items.get(4).get()).isNotSameAs(items.get(4).get());
    }
  }
}
