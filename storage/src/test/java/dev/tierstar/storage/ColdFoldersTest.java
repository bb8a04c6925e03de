package dev.tierstar.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.storage.directory.StoreDirectory;
import dev.tierstar.storage.directory.StoreException;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.record.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ColdFoldersTest {
  @TempDir Path folder;
  private Path store;
  private Path cold;
  private final Mirror mirror = new Mirror(new Layout(1, 2));

  @BeforeEach
  void writeAStoreBesideSomeoneElsesFiles() throws IOException {
    store = folder.resolve("store");
    cold = Files.createDirectories(folder.resolve("cold/rocksdb")).getParent();
    Files.writeString(cold.resolve("rocksdb/CURRENT"), "theirs");
    write(store, mirror, cold);
  }

  @AfterEach
  void theirFilesAreAsTheyWere() throws IOException {
    assertThat(cold.resolve("rocksdb/CURRENT")).hasContent("theirs");
    assertThat(cold.resolve("rocksdb").toFile().list()).hasSize(1);
  }

  @Test
  void writersAndReadersFindItUnaided() {
    assertThat(store.resolve("rocksdb")).doesNotExist();
    assertWhole(StoreDirectory.forReading(store), null);
    assertWhole(StoreDirectory.reopen(store), null);
  }

  @Test
  void aMissingOneIsNamedAndAMovedOneCanBeGivenOnce() throws IOException {
    Path before = cold;
    cold = Files.move(cold, folder.resolve("remounted"));

    assertRefused(store, null, before + " is missing", "--cold-dir");
    assertRefused(store, folder.resolve("typo"), "typo is missing");
    assertThat(folder.resolve("typo")).doesNotExist();
    assertWhole(StoreDirectory.reopen(store), cold);
    assertWhole(StoreDirectory.forReading(store), null);
  }

  @Test
  void anotherStoresIsRefusedAndTwoCanShareADirectory() {
    write(folder.resolve("other"), new Mirror(mirror.layout), folder.resolve("other-cold"));
    write(folder.resolve("third"), new Mirror(mirror.layout), cold);

    assertRefused(store, folder.resolve("other-cold"), "belongs to another store");
    assertWhole(StoreDirectory.reopen(store), null);
  }

  @Test
  void aCopyCannotTakeItButAMovedStoreKeepsIt() throws IOException {
    Path copy = folder.resolve("copy");
    try (Stream<Path> files = Files.walk(store)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(store.relativize(file)));
      }
    }
    assertRefused(copy, null, "belongs to another store, " + store.toRealPath());

    Path moved = Files.move(store, folder.resolve("moved"));
    assertWhole(StoreDirectory.reopen(moved), null);
    assertRefused(copy, null, "belongs to another store, " + moved.toRealPath());
  }

  @Test
  void aStoreWithATierOfItsOwnGetsNoSecond() {
    write(folder.resolve("plain"), new Mirror(mirror.layout));

    assertRefused(folder.resolve("plain"), cold, "in its own directory");
  }

  @Test
  void severalShareTheSegmentsAndEachMissingOneIsNamed() throws IOException {
    Path spread = folder.resolve("spread");
    Path[] disks = {folder.resolve("a"), folder.resolve("line\n"), folder.resolve("c")};
    write(spread, new Mirror(mirror.layout), disks);

    for (Path disk : disks) {
      assertThat(disk).isDirectoryRecursivelyContaining(file -> file.toString().endsWith(".sst"));
    }
    assertWhole(StoreDirectory.forReading(spread), null);
    assertRefused(spread, cold, "takes no new one");

    Path moved = Files.move(disks[0], folder.resolve("moved"));
    Path away = Files.move(disks[2], folder.resolve("away"));
    assertRefused(spread, null, disks[0] + " is missing", disks[2] + " is missing");
    Files.move(away, disks[2]);
    assertWhole(StoreDirectory.reopen(spread), moved);
    assertWhole(StoreDirectory.forReading(spread), null);
  }

  @Test
  void aScratchStoreSpillsThereAndCleansUp() {
    try (NodeStore scratch = NodeStore.scratch(settings(cold), 1000)) {
      Random random = new Random(1);
      IntStream.range(0, 10).forEach(step -> mirror.step(scratch, random));
      assertThat(scratch.coldFolders().get(0))
          .hasParent(cold)
          .isDirectoryContaining("glob:**/rocksdb");
    }
    assertThat(cold.toFile().list()).hasSize(2);
  }

  private void assertWhole(StoreDirectory directory, Path named) {
    try (NodeStore opened = NodeStore.open(directory, settings(named), 1 << 20)) {
      assertThat(Mirror.contents(opened)).isEqualTo(mirror.contents());
      assertThat(opened.traffic().of(Tiers.ROCKSDB).read()).isPositive();
    }
  }

  private static void assertRefused(Path store, Path named, String... words) {
    assertThatThrownBy(() -> NodeStore.open(StoreDirectory.reopen(store), settings(named), 1000))
        .hasMessageContainingAll(words)
        .extracting(e -> ((StoreException) e).reason())
        .isEqualTo(StoreException.Reason.REFUSED);
  }

  private static void write(Path store, Mirror mirror, Path... cold) {
    try (NodeStore opened =
        NodeStore.open(StoreDirectory.create(store, "x"), settings(cold), 1000)) {
      Random random = new Random(2);
      IntStream.range(0, 15).forEach(step -> mirror.step(opened, random));
      opened.checkpoint("note");
    }
  }

  private static StoreSettings settings(Path... cold) {
    List<Path> named = Stream.of(cold).filter(Objects::nonNull).toList();
    return new StoreSettings(
        80,
        4096,
        new DiskSettings(Tiers.ALL, Tiers.ALL, 2000, DiskSettings.Compression.NONE, named));
  }
}
