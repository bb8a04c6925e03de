package dev.tierstar.storage;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The segments on disk: which tier each goes to, and when a spent one may be deleted.
 *
 * <p>A commit syncs all that its manifest names first, and nothing that it names is deleted before
 * the next commit. Reads may come from any thread; other calls from one at a time.
 */
final class Disk implements AutoCloseable {
  /** LMDB holds a transaction's pages in native memory, so each must be small. */
  private static final long LMDB_BATCH = 2 << 20;

  private static final long ROCKSDB_BATCH = 64 << 20;

  /** Some blocks of one region, to become one segment. */
  record Batch(Region region, List<Block> blocks) {}

  private final OpenTiers tiers;
  private final StoreSettings settings;
  private final TierAccount lmdb = new TierAccount(Tier.LMDB);
  private final TierAccount rocksdb = new TierAccount(Tier.ROCKSDB);
  private long nextSegment = Manifest.SEGMENT + 1;
  private volatile long peakBytes;

  Disk(@Nullable StoreDirectory directory, StoreSettings settings, DiskTier.Seam seam) {
    this.tiers = new OpenTiers(directory, settings, seam);
    this.settings = settings;
  }

  /** Reads the last checkpoint; a writer also removes whatever that does not name. */
  Manifest recover(Access access) {
    try {
      Manifest manifest = new Manifest(nextSegment, Map.of(), "");
      if (tiers.exists(Tier.LMDB)) {
        byte[] encoded = tiers.get(Tier.LMDB).read(Manifest.SEGMENT, 0);
        manifest = Manifest.decode(encoded == null ? new byte[0] : encoded);
      }
      nextSegment = manifest.nextSegment();
      manifest.segments().values().forEach(list -> list.forEach(s -> account(s.tier).enter(s)));
      if (!rocksdb.live.isEmpty()) {
        requireRocksDb();
      }
      if (access != Access.READ) {
        removeOrphans();
      }
      return manifest;
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    }
  }

  /** Writes each batch as a segment, and returns the segments in the same order. */
  List<Segment> write(List<Batch> batches) {
    try {
      deleteSpent();
      List<Segment> segments = new ArrayList<>();
      Region.Kind kind = null;
      for (Batch batch : batches) {
        Tier tier = place(batch);
        TierAccount account = account(tier);
        // Lists die at different times, and RocksDB frees only whole files: keep them apart.
        if (batch.region.kind() != kind) {
          rocksdb.flush();
        }
        kind = batch.region.kind();
        Segment segment = new Segment(nextSegment++, tier, batch.blocks);
        account.enter(segment);
        account.queue(segment, tier == Tier.LMDB ? LMDB_BATCH : ROCKSDB_BATCH);
        segments.add(segment);
      }
      lmdb.flush();
      rocksdb.flush();
      peakBytes = Math.max(peakBytes, lmdb.bytes + rocksdb.bytes);
      return segments;
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    }
  }

  /** Returns an entry of a segment, after checking it. */
  byte[] read(Segment segment, int index) {
    byte[] entry;
    try {
      entry = tiers.get(segment.tier).read(segment.id, index);
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    } catch (StoreException e) {
      throw e.within(segment.describe(index));
    }
    if (entry == null || !BlockFormat.isIntact(entry, segment.id, index)) {
      throw StoreException.damaged(
          segment.describe(index) + (entry == null ? " is missing" : " fails its checksum"));
    }
    account(segment.tier).read.add(entry.length);
    return entry;
  }

  /** Marks a segment as spent. Its space is freed by a later write or commit. */
  void retire(Segment segment) {
    account(segment.tier).spent.add(segment);
  }

  /** Makes these segments and this note the checkpoint, in one LMDB transaction. */
  void commit(Map<Region, List<Segment>> segments, String note) {
    try {
      lmdb.sync();
      rocksdb.sync();
      publish(new Manifest(nextSegment, segments, note));
      segments.values().forEach(list -> list.forEach(segment -> segment.committed = true));
      lmdb.spent.forEach(segment -> segment.committed = false);
      rocksdb.spent.forEach(segment -> segment.committed = false);
      deleteSpent();
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    }
  }

  /** Replaces the last checkpoint's note, in one LMDB transaction. There must be a checkpoint. */
  void amend(String note) {
    try {
      Manifest last =
          Manifest.decode(requireNonNull(tiers.get(Tier.LMDB).read(Manifest.SEGMENT, 0)));
      publish(new Manifest(nextSegment, last.segments(), note));
    } catch (IOException e) {
      throw StoreException.io(tiers.place(), e);
    }
  }

  Traffic.Counts counts(Tier tier) {
    TierAccount account = account(tier);
    return new Traffic.Counts(account.bytes, account.written.sum(), account.read.sum());
  }

  long peakBytes() {
    return peakBytes;
  }

  @Override
  public void close() {
    tiers.close();
  }

  private void publish(Manifest manifest) throws IOException {
    DiskTier home = tiers.get(Tier.LMDB);
    home.write(List.of(new DiskTier.Entries(Manifest.SEGMENT, List.of(manifest.encode()))));
    home.sync();
  }

  private Tier place(Batch batch) throws IOException {
    if (!settings.tiers().contains(Tier.ROCKSDB)) {
      return Tier.LMDB;
    }
    long bytes = batch.blocks.stream().mapToLong(block -> block.bytes).sum();
    return settings.tiers().contains(Tier.LMDB)
            && batch.region.kind() != Region.Kind.HOLDING
            && lmdb.bytes + bytes <= tiers.lmdbRoom()
        ? Tier.LMDB
        : Tier.ROCKSDB;
  }

  private void requireRocksDb() throws IOException {
    if (!tiers.exists(Tier.ROCKSDB)) {
      throw StoreException.damaged("the rocksdb folder is missing");
    }
    tiers.get(Tier.ROCKSDB);
  }

  private void removeOrphans() throws IOException {
    if (tiers.exists(Tier.LMDB)) {
      tiers.get(Tier.LMDB).remove(lmdb.allGaps());
    }
    if (rocksdb.live.isEmpty()) {
      tiers.discard(Tier.ROCKSDB);
    } else {
      tiers.get(Tier.ROCKSDB).remove(rocksdb.allGaps());
    }
  }

  private void deleteSpent() throws IOException {
    lmdb.deleteSpent();
    rocksdb.deleteSpent();
  }

  private TierAccount account(Tier tier) {
    return tier == Tier.LMDB ? lmdb : rocksdb;
  }

  /** One tier's accounts. */
  private final class TierAccount {
    final Tier tier;
    final NavigableSet<Long> live = new TreeSet<>();
    final List<Segment> spent = new ArrayList<>();
    final LongAdder written = new LongAdder();
    final LongAdder read = new LongAdder();
    volatile long bytes;
    private final List<DiskTier.Entries> queued = new ArrayList<>();
    private long queuedBytes;
    private boolean unsynced;

    TierAccount(Tier tier) {
      this.tier = tier;
    }

    synchronized void enter(Segment segment) {
      live.add(segment.id);
      bytes += segment.bytes;
    }

    synchronized void leave(Segment segment) {
      live.remove(segment.id);
      bytes -= segment.bytes;
    }

    void queue(Segment segment, long batchBytes) throws IOException {
      List<byte[]> entries = segment.entries();
      queued.add(new DiskTier.Entries(segment.id, entries));
      queuedBytes += entries.stream().mapToLong(entry -> entry.length).sum();
      if (queuedBytes >= batchBytes) {
        flush();
      }
    }

    void flush() throws IOException {
      if (!queued.isEmpty()) {
        unsynced = true;
        tiers.get(tier).write(queued);
        written.add(queuedBytes);
        queued.clear();
        queuedBytes = 0;
      }
    }

    void sync() throws IOException {
      if (unsynced) {
        tiers.get(tier).sync();
        unsynced = false;
      }
    }

    void deleteSpent() throws IOException {
      List<Segment> free = spent.stream().filter(segment -> !segment.committed).toList();
      if (!free.isEmpty()) {
        spent.removeIf(segment -> !segment.committed);
        free.forEach(this::leave);
        tiers
            .get(tier)
            .remove(free.stream().map(segment -> gapAround(segment.id)).distinct().toList());
      }
    }

    /** The ids that hold nothing live. */
    List<DiskTier.Span> allGaps() {
      return Stream.concat(Stream.of(Manifest.SEGMENT), live.stream())
          .filter(id -> !live.contains(id + 1))
          .map(id -> gapAround(id + 1))
          .toList();
    }

    private DiskTier.Span gapAround(long id) {
      return new DiskTier.Span(
          Objects.requireNonNullElse(live.lower(id), Manifest.SEGMENT) + 1,
          Objects.requireNonNullElse(live.higher(id), Long.MAX_VALUE));
    }
  }
}
