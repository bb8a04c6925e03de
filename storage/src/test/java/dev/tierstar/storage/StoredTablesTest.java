package dev.tierstar.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.DiskSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredTablesTest {
  private static final StoreSettings SETTINGS =
      new StoreSettings(
          80, 6000, new DiskSettings(Tiers.ALL, Tiers.ALL, 1 << 20, DiskSettings.Compression.NONE));
  private static final long RAM = 2 << 20;

  @TempDir Path folder;

  private final Random random = new Random(3);
  private final Map<Long, int[]> mirror = new HashMap<>();

  @Test
  void tablesSpillAreReadAheadAndOutliveTheListsAndTheProcess() {
    try (NodeStore store = NodeStore.open(StoreDirectory.create(folder, "test"), SETTINGS, RAM)) {
      IntStream.range(0, 150).forEach(step -> change(store.tables()));
      store.clear();
      assertHoldsTheMirror(store);
      assertThat(store.records()).isZero();
      assertThat(store.traffic().tiers()).allMatch(tier -> tier.read() > 0);
      assertThat(store.traffic().peakRamBytes()).isLessThan(RAM + RAM / 3);
      store.checkpoint("kept");
      store.tables().retainOnly(Set.of());
      store.tables().put(new int[1 << 20], 1 << 20);
    }
    try (NodeStore store = NodeStore.open(StoreDirectory.reopen(folder), SETTINGS, RAM)) {
      IntStream.range(0, 5).forEach(step -> change(store.tables()));
      assertHoldsTheMirror(store);
      assertThat(store.verify()).isEmpty();
      assertThatThrownBy(() -> store.tables().get(1000, new int[0]))
          .hasMessageContaining("table/1000 is missing");
    }
  }

  @Test
  void aFailureAtEachOperationLeavesTheLastCheckpointsTables() {
    for (int failAt = 0, checkpoints = 0; checkpoints < 2; failAt++) {
      Path path = folder.resolve("failing at " + failAt);
      List<Map<Long, int[]>> begun = new ArrayList<>(List.of(Map.of()));
      mirror.clear();
      random.setSeed(3);
      StoreSettings faulty =
          new StoreSettings(80, 6000, new FaultyDisk(failAt, Set.of()).under(SETTINGS.disk()));
      try (NodeStore store = NodeStore.open(StoreDirectory.create(path, "test"), faulty, RAM / 2)) {
        for (checkpoints = 0; checkpoints < 2; checkpoints++) {
          IntStream.range(0, 20).forEach(step -> change(store.tables()));
          begun.add(Map.copyOf(mirror));
          store.checkpoint(String.valueOf(checkpoints + 1));
        }
      } catch (StoreException e) {
        assertThat(e).hasMessageContaining("No space left");
      }
      try (NodeStore store = NodeStore.open(StoreDirectory.reopen(path), SETTINGS, RAM)) {
        int recovered = Integer.parseInt(store.recoveredMetadata().orElse("0"));
        assertThat(recovered).isBetween(checkpoints, checkpoints + 1);
        mirror.clear();
        mirror.putAll(begun.get(recovered));
        assertHoldsTheMirror(store);
      }
    }
  }

  @Test
  void anOlderStoreIsRaisedToThisFormatByItsFirstNewCheckpoint() throws IOException {
    StoreDirectory.create(folder, "test").close();
    Path file = folder.resolve("STORE");
    String latest = Files.readString(file);
    Files.writeString(file, latest.replace("format " + StoreDirectory.FORMAT_VERSION, "format 1"));

    try (NodeStore store = NodeStore.open(StoreDirectory.reopen(folder), SETTINGS, RAM)) {
      assertThat(Files.readString(file)).startsWith("tierstar store, format 1");
      store.checkpoint("new");
    }
    assertThat(file).hasContent(latest);
  }

  private void change(Tables tables) {
    if (random.nextInt(3) == 0 && !mirror.isEmpty()) {
      long table = List.copyOf(mirror.keySet()).get(random.nextInt(mirror.size()));
      tables.prefetch(table);
      tables.remove(table);
      mirror.remove(table);
    } else {
      int[] data =
          random
              .ints(random.nextInt(4) == 0 ? random.nextInt(2) : random.nextInt(40_000))
              .toArray();
      assertThat(mirror.put(tables.put(Arrays.copyOf(data, data.length + 3), data.length), data))
          .isNull();
    }
  }

  private void assertHoldsTheMirror(NodeStore store) {
    assertThat(store.usage().stream().map(usage -> usage.region().index()).distinct())
        .containsExactlyInAnyOrderElementsOf(mirror.keySet());
    mirror.forEach(
        (table, data) -> {
          store.tables().prefetch(table + 1);
          assertThat(
                  Arrays.equals(
                      Arrays.copyOf(store.tables().get(table, new int[20_000]), data.length), data))
              .isTrue();
        });
  }
}
