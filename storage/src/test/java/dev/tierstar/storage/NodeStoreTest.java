package dev.tierstar.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class NodeStoreTest {
  private static final Layout PAIR = new Layout(1, 1);
  private static final StoreSettings SMALL_LMDB =
      new StoreSettings(
          80, 4096, new DiskSettings(Tiers.ALL, Tiers.ALL, 100_000, DiskSettings.Compression.NONE));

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
        store.readAhead(store.regions());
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

  @Property(seed = "5", tries = 20)
  void aTableMatchesAPlainMap(@ForAll long seed, @ForAll boolean longKeys) {
    Random random = new Random(seed);
    int last = longKeys ? 1 : 0;
    int range = 1 << random.nextInt(4, 21);
    // The lowest bit of a key does not count, and the next two tell a group's records apart.
    Map<List<Long>, Long> plain = new HashMap<>();
    List<List<Long>> added = new ArrayList<>();
    try (NodeStore store = NodeStore.scratch(StoreSettings.DEFAULTS, 1 << 20)) {
      try (NodeTable table =
          store.table(new Layout(last + 1, 1), new NodeTable.KeyMasks(~1L, ~7L))) {
        long[] key = new long[last + 1];
        for (int step = 1; step <= range; step++) {
          key[0] = random.nextLong(3) - 1;
          key[last] = random.nextLong(-range, range);
          List<Long> name = List.of(longKeys ? key[0] : 0, key[last] >> 1);
          int slot = table.find(key, 0);
          long value = random.nextLong() >>> 1;
          if (!Objects.equals(
              slot == NodeTable.NONE ? null : table.get(slot, last + 1), plain.put(name, value))) {
            throw new AssertionError("the table differs at " + name);
          }
          table.set(table.claim(table.ticket(key, 0), key, 0), last + 1, value);
          added.add(name);
          if (step < range && random.nextInt(4) == 0) {
            List<Long> victim = added.get(random.nextInt(added.size()));
            if (plain.remove(victim) != null) {
              table.remove(table.find(keyOf(victim, longKeys), 0));
            }
          }
          if (step == range / 2) {
            table.retainIf(kept -> table.get(kept, last + 1) % 2 == 0);
            plain.values().removeIf(kept -> kept % 2 != 0);
          }
        }
        List<Long> all = new ArrayList<>();
        table.forEach(slot -> all.add(table.get(slot, last + 1)));
        assertThat(all.stream().sorted().toList())
            .isEqualTo(plain.values().stream().sorted().toList());
        assertThat(table.size()).isEqualTo(plain.size());
        plain.forEach(
            (name, value) -> {
              long[] stored = keyOf(name, longKeys);
              List<Integer> slots = new ArrayList<>();
              table.forEachWith(table.ticket(stored, 0), slots::add);
              if (!slots.contains(table.find(stored, 0)) || slots.size() > 3) {
                throw new AssertionError("its ticket does not find " + name);
              }
            });
        List<Long> group = new ArrayList<>();
        table.forEachInGroup(key, slot -> group.add(table.get(slot, last + 1)));
        assertThat(group)
            .containsExactlyInAnyOrderElementsOf(
                LongStream.range(0, 4)
                    .mapToObj(
                        i -> plain.get(List.of(longKeys ? key[0] : 0, (key[last] >> 3) * 4 + i)))
                    .filter(Objects::nonNull)
                    .toList());
        assertThat(table.hasRoom()).isEqualTo(table.bytes() <= 3 << 18);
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
  void regionsNeededLatestLeaveRamFirstAndThenLmdb() {
    try (NodeStore store = NodeStore.scratch(SMALL_LMDB, 200_000)) {
      store.schedule(region -> -region.index());
      IntStream.range(0, 8).forEach(index -> fill(store, Region.closed(index), 2000));
      assertThat(tiers(store)).containsEntry(0L, "lmdb");
      View early = store.view(Region.closed(0));
      IntStream.range(8, 20).forEach(index -> fill(store, Region.closed(index), 2000));

      assertThat(String.join(" ", tiers(store).values())).matches("(rocksdb )+(lmdb )+(ram ?)+");
      assertThat(store.traffic().of(Tiers.LMDB).bytes()).isLessThanOrEqualTo(100_000);
      assertThat(store.traffic().bytesDemoted())
          .isEqualTo(store.traffic().of(Tiers.ROCKSDB).bytes());
      assertThat(count(early.cursor())).as("a view from before the demotion").isEqualTo(2000);
    }
  }

  @Test
  void nothingIsDemotedForRegionsThatAreNeededLater() {
    try (NodeStore store = NodeStore.scratch(SMALL_LMDB, 20_000)) {
      IntStream.range(0, 20).forEach(index -> fill(store, Region.closed(index), 2000));

      assertThat(tiers(store)).containsEntry(0L, "lmdb").containsEntry(9L, "rocksdb");
      assertThat(store.traffic().bytesDemoted()).isZero();
    }
  }

  @Test
  @Timeout(60)
  void aRegionThatWasReadAheadIsNotReadAgain() throws InterruptedException {
    try (NodeStore store = NodeStore.scratch(SMALL_LMDB, 1000)) {
      fill(store, Region.holding(0), 2000);
      store.limitRam(1 << 20);
      store.readAhead(List.of(Region.holding(0)));
      while (store.traffic().bytesReadAhead() < store.traffic().of(Tiers.ROCKSDB).bytes()) {
        Thread.sleep(1);
      }
      long read = store.traffic().read();

      assertThat(count(store.view(Region.holding(0)).cursor())).isEqualTo(2000);
      assertThat(store.traffic().read()).isEqualTo(read).isPositive();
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

  /** Returns the coldest tier of each region, by index. */
  private static Map<Long, String> tiers(NodeStore store) {
    return store.usage().stream()
        .collect(
            Collectors.toMap(
                u -> u.region().index(),
                Usage::tier,
                (a, b) -> a.equals("rocksdb") ? a : b,
                TreeMap::new));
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

  private static long[] keyOf(List<Long> name, boolean isLong) {
    return isLong ? new long[] {name.get(0), 2 * name.get(1)} : new long[] {2 * name.get(1)};
  }
}
