package dev.tierstar.storage.disk.lmdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.storage.directory.Access;
import dev.tierstar.storage.disk.DiskTier;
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

/** LMDB where it cannot be used as it is. */
class LmdbReadersTest {
  @TempDir Path folder;

  @Test
  void theUnlockedReaderFindsWhatLmdbDoes() throws IOException {
    LmdbFolder.loadLibrary();
    try (LmdbTier lmdb = new LmdbTier(folder, Access.SCRATCH)) {
      lmdb.write(LongStream.range(1, 900).mapToObj(LmdbReadersTest::segment).toList());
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
    LmdbFolder.loadLibrary();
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
    LmdbFolder.loadLibrary();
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
