package dev.tierstar.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.memory.Usage;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeStoreTest {
  private static final Layout PAIR = new Layout(1, 1);

  @Provide
  Arbitrary<StoreSettings> settings() {
    return Combinators.combine(
            Arbitraries.of(
                Set.of(Tiers.LMDB), Set.of(Tiers.ROCKSDB), Set.of(Tiers.LMDB, Tiers.ROCKSDB)),
            Arbitraries.integers().between(1, 100),
            Arbitraries.of(0L, 5_000L, 1L << 30),
            Arbitraries.of(256, 1000, 16 << 10),
            Arbitraries.of(DiskSettings.Compression.class))
        .as(
            (tiers, spillAt, limit, blockBytes, codec) ->
                new StoreSettings(
                    spillAt,
                    blockBytes,
                    new DiskSettings(Tiers.ALL, List.copyOf(tiers), limit, codec)));
  }

  @Property(seed = "4", tries = 60)
  void anyOperationsMatchAPlainMap(@ForAll("settings") StoreSettings settings, @ForAll long seed) {
    Random random = new Random(seed);
    Mirror mirror = new Mirror(new Layout(1 + random.nextInt(3), 1 + random.nextInt(4)));
    long ram = 1L << (8 + random.nextInt(12));
    try (NodeStore store = NodeStore.scratch(settings, ram)) {
      for (int step = 0; step < 30; step++) {
        mirror.step(store, random);
        mirror.checkRange(store, random);
        assertThat(store.traffic().ramBytes()).isLessThanOrEqualTo(ram);
      }

      assertThat(Mirror.contents(store)).isEqualTo(mirror.contents());
      assertThat(store.verify()).isEmpty();
      Statistics.label("lmdb")
          .collect(store.traffic().of(Tiers.LMDB).read() > 0)
          .coverage(c -> c.check(true).count(n -> n > 10));
      Statistics.label("rocksdb")
          .collect(store.traffic().of(Tiers.ROCKSDB).read() > 0)
          .coverage(c -> c.check(true).count(n -> n > 10));
    }
  }

  @Property(seed = "5", tries = 30)
  void aTableMatchesAPlainMap(@ForAll long seed) {
    Random random = new Random(seed);
    Map<List<Long>, Long> plain = new HashMap<>();
    try (NodeStore store = NodeStore.scratch(StoreSettings.DEFAULTS, 1 << 20)) {
      try (NodeTable table = store.table(new Layout(2, 1))) {
        for (int step = 0; step < 9000; step++) {
          long[] record = {random.nextInt(80), random.nextInt(80), random.nextLong()};
          List<Long> key = List.of(record[0], record[1]);
          int number = table.find(record, 0);
          assertThat(number == NodeTable.NONE ? null : (Long) table.get(number, 2))
              .isEqualTo(plain.get(key));
          if (number == NodeTable.NONE) {
            table.insert(record, 0);
            plain.put(key, record[2]);
          } else if (random.nextBoolean()) {
            table.remove(number);
            plain.remove(key);
          }
        }
        assertThat(IntStream.range(0, table.end()).filter(table::holds)).hasSize(plain.size());
        assertThat(table.reserve(1 << 20, 0)).isFalse();
      }
      assertThat(store.traffic().ramBytes()).isZero();
    }
  }

  @Test
  void threadsAddAndReadWhileTheLmdbMapGrowsManyTimes() {
    try (NodeStore store = NodeStore.scratch(StoreSettings.DEFAULTS, 1 << 20)) {
      IntStream.range(0, 40)
          .parallel()
          .forEach(
              index -> {
                fill(store, Region.closed(index), 40_000);
                assertThat(count(store.view(Region.closed(index)).cursor())).isEqualTo(40_000);
              });

      assertThat(store.traffic().of(Tiers.LMDB).bytes()).isGreaterThan(16 << 20);
    }
  }

  @Test
  void regionsNeededLatestLeaveFirstAndOverflowToRocksDb() {
    StoreSettings settings =
        new StoreSettings(
            80,
            4096,
            new DiskSettings(Tiers.ALL, Tiers.ALL, 100_000, DiskSettings.Compression.NONE));
    try (NodeStore store = NodeStore.scratch(settings, 200_000)) {
      store.schedule(region -> -region.index());
      IntStream.range(0, 20).forEach(index -> fill(store, Region.closed(index), 2000));

      Map<Long, String> tiers =
          store.usage().stream().collect(Collectors.toMap(u -> u.region().index(), Usage::tier));
      assertThat(tiers)
          .containsEntry(0L, "lmdb")
          .containsEntry(9L, "rocksdb")
          .containsEntry(19L, "ram");
      assertThat(store.traffic().of(Tiers.LMDB).bytes()).isLessThanOrEqualTo(100_000);
    }
  }

  @Test
  void spentRunsGiveTheirFilesBack(@TempDir Path folder) throws IOException {
    try (NodeStore store =
        NodeStore.open(StoreDirectory.create(folder, "x"), StoreSettings.DEFAULTS, 1000)) {
      fill(store, Region.holding(0), 5000);
      store.checkpoint("first");
      store.drop(Region.holding(0));
      fill(store, Region.holding(1), 5000);
      assertThat(sortedFiles(folder)).as("the checkpoint still names the first").isEqualTo(2);

      store.checkpoint("second");
      assertThat(sortedFiles(folder)).isEqualTo(1);
    }
  }

  @Test
  void ramAloneFailsPlainlyWhenItIsFull() {
    try (NodeStore store =
        NodeStore.scratch(
            new StoreSettings(80, 4096, StoreSettings.DEFAULTS.disk().using(List.of())), 10_000)) {
      assertThatThrownBy(() -> fill(store, Region.open(0), 5000))
          .isInstanceOf(StoreException.class)
          .hasMessageContaining("--tiers");
    }
  }

  private static long sortedFiles(Path store) throws IOException {
    try (Stream<Path> files = Files.list(store.resolve("rocksdb"))) {
      return files.filter(file -> file.toString().endsWith(".sst")).count();
    }
  }

  private static void fill(NodeStore store, Region region, int count) {
    Random random = new Random(region.index());
    RecordBuffer buffer = new RecordBuffer(PAIR);
    IntStream.range(0, count)
        .forEach(i -> buffer.append(new long[] {random.nextLong() >>> 20, random.nextLong()}, 0));
    store.appender().add(region, buffer);
  }

  private static int count(Cursor cursor) {
    int count = 0;
    while (cursor.next()) {
      count++;
    }
    return count;
  }
}
