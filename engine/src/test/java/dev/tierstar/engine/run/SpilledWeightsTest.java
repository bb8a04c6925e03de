package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.library.PackedWeights;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.storage.Tiers;
import dev.tierstar.storage.disk.DiskTier;
import dev.tierstar.storage.disk.Tier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs whose weights are larger than the heap that they may have. */
class SpilledWeightsTest {
  private static final Instance FAMILY = Instance.family(6, 12, 130, CostModel.preset("accurate"));
  private static final MemoryPlan SMALL = new MemoryPlan(1L << 30, 600_000, 0.6, 50_000);
  private static final Result FREE = Runs.align(FAMILY, "heuristic=auto", 2, Runs.PLENTY);

  @TempDir Path store;

  @ParameterizedTest
  @ValueSource(strings = {"tiers=ram,lmdb", "tiers=ram,rocksdb"})
  void theProofIsTheSameAndTheLibraryOutlivesTheStore(String tiers) {
    Result spilled =
        align(
            Runs.request(FAMILY, tiers, 2, 0, null, null).with(draft -> draft.memory = SMALL),
            new Cancellation());

    assertThat(weights(FREE).bytes()).isGreaterThan(SMALL.weights());
    assertThat(Runs.bytesSpilled(spilled)).isGreaterThan(weights(FREE).bytes());
    assertAsWhenFree(spilled);
    assertThat(spilled.confidence()).hasSize(spilled.alignment().columns());
  }

  @Test
  void aStoppedRunResumesOntoTheStore() {
    Cancellation cancellation = new Cancellation();
    Observers stopping =
        new Observers(
            progress -> {
              if (progress.phase().startsWith("ordering")) {
                cancellation.cancel();
              }
            },
            warning -> {});

    assertThat(
            align(
                    onLmdb(Tiers.LMDB.opener()).with(draft -> draft.observers = stopping),
                    cancellation)
                .optimal())
        .isFalse();

    Result resumed = AlignmentTask.resume(onLmdb(Tiers.LMDB.opener()), new Cancellation());
    assertThat(Runs.bytesSpilled(resumed)).isPositive();
    assertAsWhenFree(resumed);
  }

  /** The first fault comes while the weights are computed, and the others later. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.6, 0.95})
  void aFullDiskEndsTheRunAndLosesNothing(double share) {
    AtomicInteger writes = new AtomicInteger();
    align(onLmdb(faulty(writes, new AtomicInteger()), null), new Cancellation());
    writes.set((int) (-share * writes.get()));

    assertThatThrownBy(() -> align(onLmdb(faulty(writes, new AtomicInteger())), new Cancellation()))
        .isInstanceOf(SearchException.class)
        .hasMessageContaining("resume");
    assertAsWhenFree(AlignmentTask.resume(onLmdb(Tiers.LMDB.opener()), new Cancellation()));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.5})
  void aDamagedBlockIsNeverUsedAndLosesNothing(double share) {
    AtomicInteger reads = new AtomicInteger();
    align(onLmdb(faulty(new AtomicInteger(), reads), null), new Cancellation());
    reads.set((int) (-share * reads.get()));

    assertThatThrownBy(() -> align(onLmdb(faulty(new AtomicInteger(), reads)), new Cancellation()))
        .isInstanceOf(SearchException.class)
        .hasMessageContaining("checksum");
    assertAsWhenFree(AlignmentTask.resume(onLmdb(Tiers.LMDB.opener()), new Cancellation()));
  }

  private static void assertAsWhenFree(Result result) {
    assertThat(result.optimal()).isTrue();
    assertThat(result.cost()).isEqualTo(FREE.cost());
    assertThat(PackedWeights.pack(weights(result))).isEqualTo(PackedWeights.pack(weights(FREE)));
  }

  private static PairWeights weights(Result result) {
    return (PairWeights) result.library().orElseThrow();
  }

  private static Result align(Request request, Cancellation cancellation) {
    return AlignmentTask.align(request, FAMILY.sequences(), cancellation);
  }

  private Request onLmdb(Tier.Opener opener) {
    return onLmdb(opener, store);
  }

  private static Request onLmdb(Tier.Opener opener, Path directory) {
    Tier lmdb = new Tier(Tiers.LMDB.name(), Tiers.LMDB.code(), opener);
    return Runs.request(FAMILY, "tiers=ram,lmdb", 1, 0, directory, null)
        .with(draft -> draft.memory = SMALL)
        .with(
            draft ->
                draft.catalog =
                    new Catalog(
                        Catalog.STANDARD.algorithms(),
                        List.of(lmdb, Tiers.ROCKSDB),
                        Catalog.STANDARD.policy()));
  }

  /** Returns LMDB, counting its writes and reads. Those that count up to zero go wrong. */
  private static Tier.Opener faulty(AtomicInteger writes, AtomicInteger reads) {
    return (folder, access, settings) ->
        new Faulty(Tiers.LMDB.opener().open(folder, access, settings), writes, reads);
  }

  private record Faulty(DiskTier real, AtomicInteger writes, AtomicInteger reads)
      implements DiskTier {
    @Override
    public void write(List<Entries> segments) throws IOException {
      if (writes.incrementAndGet() == 0) {
        throw new IOException("No space left on device");
      }
      real.write(segments);
    }

    @Override
    public byte[] read(long segment, int index) throws IOException {
      byte[] entry = real.read(segment, index);
      if (reads.incrementAndGet() == 0) {
        entry[entry.length / 2] ^= 1;
      }
      return entry;
    }

    @Override
    public void remove(List<Span> spans) throws IOException {
      real.remove(spans);
    }

    @Override
    public void sync() throws IOException {
      real.sync();
    }

    @Override
    public void close() throws IOException {
      real.close();
    }
  }
}
