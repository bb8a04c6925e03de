package dev.tierstar.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tierstar.machine.ScratchPlaces;
import dev.tierstar.storage.directory.Scratch;
import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.disk.Tier;
import dev.tierstar.storage.record.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryTest {
  private static final StoreSettings SETTINGS =
      new StoreSettings(
          80, 6000, new DiskSettings(Tiers.ALL, Tiers.ALL, 20_000, DiskSettings.Compression.NONE));
  private static final int CHECKPOINTS = 3;

  @TempDir Path folder;

  /** What the store held at each checkpoint that was begun, by note; and how many were finished. */
  private final Map<String, Mirror> begun = new HashMap<>();

  private int committed;
  private long demoted;

  @Test
  void aFailureAtEachOperationAndALossOfPowerLeaveAWholeCheckpoint() {
    List<Set<Tier>> survivals = List.of(Set.of(), Set.of(Tiers.LMDB), Set.of(Tiers.ROCKSDB));
    int failAt = 0;
    do {
      for (Set<Tier> survivors : survivals) {
        Path path = folder.resolve(failAt + "-" + survivors);
        try {
          work(path, new FaultyDisk(failAt, survivors).under(SETTINGS.disk()));
        } catch (StoreException e) {
          assertThat(e.reason()).isEqualTo(StoreException.Reason.IO);
          assertThat(e).hasMessageContaining("No space left").hasMessageContaining("make room");
        }
        try (NodeStore store = reopen(path)) {
          String note = store.recoveredMetadata().orElse("0");
          assertThat(Integer.parseInt(note)).isBetween(committed, committed + 1);
          Mirror mirror = begun.get(note).copy();
          assertThat(Mirror.contents(store)).isEqualTo(mirror.contents());

          Random random = new Random(failAt);
          IntStream.range(0, 3).forEach(step -> mirror.step(store, random));
          store.checkpoint("again");
          assertThat(Mirror.contents(store)).isEqualTo(mirror.contents());
        }
      }
      failAt++;
    } while (committed < CHECKPOINTS);
    assertThat(failAt).isGreaterThan(15);
    assertThat(demoted).as("bytes demoted, so that failures fell in demotions too").isPositive();
  }

  @Test
  void aFlippedByteOrACutFileIsNamedOrHarmless() throws IOException {
    Path original = folder.resolve("original");
    work(original, SETTINGS.disk());
    List<Path> files;
    try (Stream<Path> all = Files.walk(original)) {
      files =
          all.filter(
                  file ->
                      file.toFile().isFile()
                          && file.toFile().length() > 0
                          && !file.endsWith("lock.mdb"))
              .sorted()
              .toList();
    }
    Random random = new Random(6);
    int detected = 0;
    for (int trial = 0; trial < 240; trial++) {
      Path copy = folder.resolve("copy");
      StoreDirectory.deleteTree(copy);
      for (Path file : files) {
        Files.createDirectories(copy.resolve(original.relativize(file)).getParent());
        Files.copy(file, copy.resolve(original.relativize(file)));
      }
      Path victim =
          trial % 3 == 0
              ? files.get(random.nextInt(files.size()))
              : original.resolve("lmdb/data.mdb");
      damage(copy.resolve(original.relativize(victim)), random);
      try (NodeStore store = reopen(copy)) {
        assertThat(Mirror.contents(store))
            .isEqualTo(begun.get(store.recoveredMetadata().orElse("0")).contents());
        store.checkpoint("still writable");
      } catch (StoreException e) {
        assertThat(e).hasMessageFindingMatch("lmdb|rocksdb|STORE|format");
        detected++;
      }
    }
    assertThat(detected).isGreaterThan(40);
  }

  @Test
  void aStoreInUseAnotherFolderAndANewerFormatAreRefusedUntouched() throws IOException {
    Path store = folder.resolve("store");
    try (StoreDirectory first = StoreDirectory.create(store, "mine")) {
      assertThatThrownBy(() -> StoreDirectory.reopen(first.path())).hasMessageContaining("in use");
      assertThat(StoreDirectory.isInUse(store)).isTrue();
    }
    assertThatThrownBy(() -> StoreDirectory.create(folder, "other"))
        .hasMessageContaining("not an empty directory");
    assertThat(folder.toFile().list()).containsExactly("store");

    Files.writeString(
        store.resolve("STORE"),
        Files.readString(store.resolve("STORE"))
            .replace("format " + StoreDirectory.FORMAT_VERSION, "format 12"));
    assertThatThrownBy(() -> StoreDirectory.reopen(store))
        .hasMessageContaining("has store format 12");
  }

  @Test
  void aScratchFolderIsNeverInRam() throws IOException {
    Path ram = Path.of("/dev/shm");
    assumeTrue(Files.isDirectory(ram), "this system has no RAM-backed folder to pass over");
    Path disk = Path.of("target");

    assertThat(new ScratchPlaces(List.of(ram, disk)).onDisk()).contains(disk);
    assertThat(new ScratchPlaces(List.of(ram)).local(true)).contains(ram);
    assertThatThrownBy(() -> new Scratch(new ScratchPlaces(List.of(ram))).local(false))
        .hasMessageContainingAll("local disk", "TMPDIR");
  }

  /** Half the flips in LMDB's file go to the starts and ends of pages, where its structure is. */
  private static void damage(Path file, Random random) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int at = random.nextInt(bytes.length);
    if (file.endsWith("data.mdb") && random.nextBoolean()) {
      at =
          Math.floorMod(
              (random.nextInt(4) == 0 ? random.nextInt(2) : at / 4096) * 4096
                  + random.nextInt(200)
                  - 48,
              bytes.length);
    }
    bytes[at] = (byte) (bytes[at] ^ (1 << random.nextInt(8)));
    Files.write(file, random.nextInt(8) == 0 ? Arrays.copyOf(bytes, at) : bytes);
  }

  private void work(Path path, DiskSettings disk) {
    Random random = new Random(7);
    Mirror mirror = new Mirror(new Layout(1, 2));
    committed = 0;
    begun.put("0", mirror.copy());
    try (NodeStore store =
        NodeStore.open(
            StoreDirectory.create(path, "test"),
            new StoreSettings(SETTINGS.spillAt(), SETTINGS.blockBytes(), disk),
            12_000)) {
      while (committed < CHECKPOINTS) {
        for (int step = 0; step < 14; step++) {
          // The regions take turns to be needed last, so that those in LMDB become colder ones.
          int turn = step;
          store.schedule(
              region -> (2L * region.index() + region.kind().name().length() + 3L * turn) % 7);
          mirror.step(store, random);
        }
        begun.put(String.valueOf(committed + 1), mirror.copy());
        store.checkpoint(String.valueOf(committed + 1));
        committed++;
        demoted = store.traffic().bytesDemoted();
      }
    }
  }

  private static NodeStore reopen(Path path) {
    return NodeStore.open(StoreDirectory.reopen(path), SETTINGS, 12_000);
  }
}
