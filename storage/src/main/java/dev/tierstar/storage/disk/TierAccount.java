package dev.tierstar.storage.disk;

import dev.tierstar.storage.record.Region;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** The segments that one tier holds, and its writes and deletions that are still to be made. */
final class TierAccount {
  final Tier tier;
  final LongAdder read = new LongAdder();
  private final OpenTiers tiers;
  private final NavigableSet<Long> live = new TreeSet<>();
  private final List<Segment> spent = new ArrayList<>();
  private final LongAdder written = new LongAdder();
  private final Map<Region.Kind, Long> room = new EnumMap<>(Region.Kind.class);
  private final List<DiskTier.Entries> queued = new ArrayList<>();
  private volatile long bytes;
  private long queuedBytes;
  private boolean unsynced;

  TierAccount(Tier tier, OpenTiers tiers) {
    this.tier = tier;
    this.tiers = tiers;
  }

  TierTraffic traffic() {
    return new TierTraffic(tier, bytes, written.sum(), read.sum());
  }

  boolean hasRoom(Region.Kind list, long more, DiskSettings settings) throws IOException {
    Path store = tiers.home().path();
    return bytes + more
        <= room.computeIfAbsent(list, kind -> tier.room().bytes(kind, store, settings));
  }

  synchronized void enter(Segment segment) {
    live.add(segment.id);
    bytes += segment.bytes;
  }

  void queue(Segment segment) throws IOException {
    List<byte[]> entries = segment.entries();
    queued.add(new DiskTier.Entries(segment.id, entries));
    queuedBytes += entries.stream().mapToLong(entry -> entry.length).sum();
    if (queuedBytes >= tiers.get(tier).batchBytes()) {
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

  void retire(Segment segment) {
    spent.add(segment);
  }

  /** Notes a new checkpoint, which names no spent segment. */
  void committed() {
    spent.forEach(segment -> segment.committed = false);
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

  boolean isEmpty() {
    return live.isEmpty();
  }

  /** Deletes whatever the tier holds besides its live segments. */
  void removeOrphans() throws IOException {
    tiers
        .get(tier)
        .remove(
            Stream.concat(Stream.of(Manifest.SEGMENT), live.stream())
                .filter(id -> !live.contains(id + 1))
                .map(id -> gapAround(id + 1))
                .toList());
  }

  private synchronized void leave(Segment segment) {
    live.remove(segment.id);
    bytes -= segment.bytes;
  }

  private DiskTier.Span gapAround(long id) {
    return new DiskTier.Span(
        Objects.requireNonNullElse(live.lower(id), Manifest.SEGMENT) + 1,
        Objects.requireNonNullElse(live.higher(id), Long.MAX_VALUE));
  }
}
