package dev.tierstar.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MeterTest {
  private static final int LAYERS = 40;
  private static final int RECORDS = 4000;

  @Property(seed = "401", tries = 6)
  void oneCutRunGivesTheTrafficOfRealRunsWithMoreRam(@ForAll long seed) {
    List<Long> amounts = List.of(200_000L, 400_000L, 64_000_000L);
    Meter cut =
        new Meter(
            50_000,
            amounts.stream().<LongUnaryOperator>map(ram -> asked -> ram).toList(),
            own -> {});

    run(cut, 1L << 30, seed);

    assertThat(cut.work()).isEqualTo(2L * LAYERS * RECORDS);
    assertThat(cut.traffic().peakRamBytes()).isLessThan(200_000);
    assertThat(cut.traffic().diskTime()).isPositive();
    for (int i = 0; i < amounts.size(); i++) {
      Meter real = new Meter(Long.MAX_VALUE, List.of(), own -> {});
      run(real, amounts.get(i), seed);
      Meter.Moved told = cut.elsewhere().get(i);
      assertThat(told.written()).isCloseTo(real.traffic().written(), withinPercentage(33));
      assertThat(told.read()).isCloseTo(real.traffic().read(), withinPercentage(33));
      assertThat(told.written() > 0).isEqualTo(i < 2);
    }
  }

  /** Each layer is read and dropped, and adds to two of the next few. */
  private static void run(Meter meter, long ram, long seed) {
    Random random = new Random(seed);
    try (NodeStore store = NodeStore.scratch(StoreSettings.DEFAULTS, ram)) {
      store.measureWith(meter);
      RecordBuffer records = new RecordBuffer(new Layout(1, 1));
      for (int layer = 0; layer < LAYERS; layer++) {
        for (Cursor cursor = store.view(Region.open(layer)).cursor(); cursor.next(); ) {
          assertThat(cursor.record()).hasSize(2);
        }
        store.drop(Region.open(layer));
        for (int run = 0; run < 2; run++) {
          random.longs(RECORDS).forEach(key -> records.append(new long[] {key, 1}, 0));
          store.appender().add(Region.open(layer + 1 + random.nextInt(16)), records);
        }
      }
    }
  }
}
