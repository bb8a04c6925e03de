package dev.tierstar.storage.disk.rocksdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.storage.StoreSettings;
import dev.tierstar.storage.block.BlockFormat;
import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.disk.DiskTier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;

class RocksTierTest {
  private static final int SEGMENTS = 20;

  @TempDir Path store;

  @Test
  void aReaderKeepsItsViewWhileTheWriterCompacts() throws Exception {
    try (DiskTier tier = open(Access.DURABLE)) {
      for (int id = 1; id <= SEGMENTS; id++) {
        tier.write(List.of(new DiskTier.Entries(id, List.of(value(id), value(-id)))));
      }
    }
    try (Options options = new Options();
        RocksDB writer = RocksDB.open(options, store.resolve("rocksdb").toString());
        DiskTier reader = open(Access.READ)) {
      List<String> before = tables();
      for (int id = 1; id <= SEGMENTS; id++) {
        writer.delete(BlockFormat.key(id, 0));
        writer.compactRange();
        assertThat(reader.read(id, 0)).isEqualTo(value(id));
        try (DiskTier later = open(Access.READ)) {
          assertThat(later.read(id, 0)).isNull();
          assertThat(later.read(id, 1)).isEqualTo(value(-id));
        }
      }
      assertThat(tables()).doesNotContainAnyElementsOf(before);
    }
  }

  @Test
  void aReaderOfManyFilesKeepsFewOpenAndTellsASpentOneFromALostOne() throws Exception {
    try (DiskTier writer = open(Access.DURABLE)) {
      for (int id = 1; id <= 600; id++) {
        writer.write(List.of(new DiskTier.Entries(id, List.of(value(id)))));
      }
      long before = openFiles();
      try (DiskTier reader = open(Access.READ)) {
        for (int id = 1; id <= 600; id++) {
          assertThat(reader.read(id, 0)).isEqualTo(value(id));
        }
        assertThat(openFiles() - before).isLessThan(100);

        Files.delete(
            store.resolve("rocksdb").resolve(tables().stream().sorted().toList().get(199)));
        assertThatThrownBy(() -> reader.read(200, 0)).hasMessageContaining("damaged");
        writer.remove(List.of(new DiskTier.Span(100, 102)));
        assertThatThrownBy(() -> reader.read(100, 0))
            .hasMessageContaining("replaced its checkpoint");
        assertThatThrownBy(() -> reader.read(101, 0))
            .hasMessageContaining("replaced its checkpoint");
      }
    }
  }

  @Test
  void theFoldersOfAStoreShareWhatAReaderMayPin() throws Exception {
    try (DiskTier writer = open(Access.DURABLE)) {
      for (int id = 1; id <= 200; id++) {
        writer.write(List.of(new DiskTier.Entries(id, List.of(value(id)))));
      }
    }
    DiskSettings one = StoreSettings.DEFAULTS.disk();
    DiskSettings four =
        new DiskSettings(
            one.known(),
            one.enabled(),
            one.lmdbLimit(),
            one.compression(),
            Collections.nCopies(4, store));
    long before = openFiles();

    try (DiskTier reader = RocksTier.open(store.resolve("rocksdb"), Access.READ, four)) {
      assertThat(reader.read(200, 0)).isEqualTo(value(200));
      assertThat(openFiles() - before).isLessThan(100);
    }
  }

  private static long openFiles() {
    return ((com.sun.management.UnixOperatingSystemMXBean)
            java.lang.management.ManagementFactory.getOperatingSystemMXBean())
        .getOpenFileDescriptorCount();
  }

  private DiskTier open(Access access) throws IOException {
    return RocksTier.open(store.resolve("rocksdb"), access, StoreSettings.DEFAULTS.disk());
  }

  private List<String> tables() {
    return Stream.of(store.resolve("rocksdb").toFile().list())
        .filter(name -> name.endsWith(".sst"))
        .toList();
  }

  private static byte[] value(int seed) {
    byte[] value = new byte[1500];
    new Random(seed).nextBytes(value);
    return value;
  }
}
