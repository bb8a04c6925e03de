package dev.tierstar.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.RocksDB;

/** Readers beside a writer, and LMDB where it cannot be used as it is. */
class ReadersTest {
  @TempDir Path folder;

  @Test
  void theUnlockedReaderFindsWhatLmdbDoes() throws IOException {
    NativeLibraries.load(Tier.LMDB);
    try (LmdbTier lmdb = new LmdbTier(folder, Access.SCRATCH)) {
      lmdb.write(LongStream.range(1, 900).mapToObj(ReadersTest::segment).toList());
      lmdb.remove(List.of(new DiskTier.Span(1, 5), new DiskTier.Span(300, 400)));
      try (DiskTier unlocked = new UnlockedLmdbReader(folder)) {
        for (long id = 0; id < 910; id++) {
          for (int index = 0; index < 5; index++) {
            assertThat(unlocked.read(id, index)).isEqualTo(lmdb.read(id, index));
          }
        }
      }
    }
  }

  @Test
  void theUnlockedReaderIsNeverMisledByAWriter() throws Exception {
    NativeLibraries.load(Tier.LMDB);
    try (LmdbTier lmdb = new LmdbTier(folder, Access.SCRATCH)) {
      lmdb.write(List.of(segment(1), segment(2)));
      try (DiskTier unlocked = new UnlockedLmdbReader(folder)) {
        CompletableFuture<?> writer = CompletableFuture.runAsync(() -> churn(lmdb, 3, 4000));
        do {
          assertThat(unlocked.read(1, 2)).isEqualTo(segment(1).values().get(2));
        } while (!writer.isDone());
        writer.get();
        assertThatThrownBy(() -> unlocked.read(3, 0))
            .hasMessageContaining("replaced its checkpoint");
      }
    }
  }

  @Test
  void aRemoteEnvironmentHoldsWhatWasLastSynced(@TempDir Path local) throws IOException {
    NativeLibraries.load(Tier.LMDB);
    for (long id = 1; id <= 3; id++) {
      try (DiskTier remote = new RemoteLmdbTier(folder, Access.DURABLE, local)) {
        assertThat(remote.read(9, 0)).isNull();
        remote.write(List.of(segment(id)));
        remote.sync();
        remote.write(List.of(segment(9)));
        assertThat(remote.read(1, 1)).isEqualTo(segment(1).values().get(1));
      }
      LmdbFileCheck.check(folder);
    }

    assertThat(folder.toFile().list()).containsExactly("data.mdb");
    assertThat(local).isEmptyDirectory();
  }

  @Test
  void aRocksDbReaderKeepsItsViewWhileTheWriterCompacts() throws Exception {
    NativeLibraries.load(Tier.ROCKSDB);
    try (DiskTier tier = rocksDb(Access.DURABLE)) {
      for (long id = 1; id <= 20; id++) {
        tier.write(List.of(segment(id)));
      }
    }
    try (org.rocksdb.Options options = new org.rocksdb.Options();
        RocksDB writer = RocksDB.open(options, folder.toString());
        DiskTier reader = rocksDb(Access.READ)) {
      List<String> before = tables();
      for (long id = 1; id <= 20; id++) {
        writer.delete(DiskTier.key(id, 1));
        writer.compactRange();
        assertThat(reader.read(id, 1)).isEqualTo(segment(id).values().get(1));
        try (DiskTier later = rocksDb(Access.READ)) {
          assertThat(later.read(id, 1)).isNull();
          assertThat(later.read(id, 2)).isEqualTo(segment(id).values().get(2));
        }
      }
      assertThat(tables()).doesNotContainAnyElementsOf(before);
    }
  }

  private DiskTier rocksDb(Access access) throws IOException {
    return new RocksTier(folder, access, StoreSettings.Compression.NONE);
  }

  private List<String> tables() {
    return Stream.of(folder.toFile().list()).filter(name -> name.endsWith(".sst")).toList();
  }

  /** Rewrites the first segment again and again, so that its old pages are used for others. */
  private static void churn(DiskTier tier, long from, long to) {
    try {
      for (long id = from; id < to; id++) {
        tier.write(List.of(segment(1), segment(id)));
        tier.remove(List.of(new DiskTier.Span(from, id)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Values of a few bytes up to several pages. */
  private static DiskTier.Entries segment(long id) {
    Random random = new Random(id);
    List<byte[]> values =
        Stream.of(30, 1500, 9000, 3000).map(most -> new byte[1 + random.nextInt(most)]).toList();
    values.forEach(random::nextBytes);
    return new DiskTier.Entries(id, values);
  }
}
