package dev.tierstar.engine.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.storage.Appender;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import org.junit.jupiter.api.Test;

class KeyRangesTest {
  private static final int RECORDS = 1 << 22;

  /** As in a sweep, each earlier layer has left a run over each short stretch of the keys. */
  private static final int STRETCH = 1 << 14;

  private static final int EARLIER_LAYERS = 5;

  @Test
  void theRangesOfALargeLayerOnDiskGiveEachRecordOnceAndReadFewBlocksTwice() {
    StateKeys keys =
        StateKeys.withinLayers(Instance.family(1, 5, 9, CostModel.protein()).problem(), 0);
    Region layer = Region.holding(0);
    try (NodeStore store = NodeStore.scratch(StoreSettings.DEFAULTS, 1 << 20)) {
      fill(store.appender(), layer);
      KeyRanges ranges = KeyRanges.of(store.view(layer), keys.pointMask(), 8);
      long inOrder = 0;
      for (int range = 0; range < ranges.count(); range++) {
        for (Cursor cursor = ranges.cursor(range); cursor.next(); ) {
          inOrder += cursor.record()[0] == inOrder ? 1 : RECORDS;
        }
      }
      long written = store.traffic().written();

      assertThat(inOrder).isEqualTo(RECORDS);
      assertThat(written).isGreaterThan(RECORDS);
      assertThat(store.traffic().read()).isBetween(written * 3 / 4, written * 5 / 4);
    }
  }

  private static void fill(Appender appender, Region layer) {
    RecordBuffer run = new RecordBuffer(new Layout(1, 1));
    for (int earlier = 0; earlier < EARLIER_LAYERS; earlier++) {
      for (long key = earlier; key < RECORDS; key += EARLIER_LAYERS) {
        run.append(new long[] {key, 0}, 0);
        if (run.size() == STRETCH / EARLIER_LAYERS) {
          appender.add(layer, run);
        }
      }
      appender.add(layer, run);
    }
  }
}
