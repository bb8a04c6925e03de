package dev.tierstar.storage.disk;

import dev.tierstar.storage.directory.StoreException;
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

  long room(Region.Kind list, DiskSettings settings) throws IOException {
    Path store = tiers.home().path();
    return room.computeIfAbsent(list, kind -> tier.room().bytes(kind, store, settings));
  }

  /** A spent segment takes its room until it is deleted. */
  boolean hasRoom(Region.Kind list, long more, DiskSettings settings) throws IOException {
    return bytes + more <= room(list, settings);
  }

  long liveBytes() {
    return bytes - spent.stream().mapToLong(segment -> segment.bytes).sum();
  }

  synchronized void enter(Segment segment) {
    live.add(segment.id);
    bytes += segment.bytes;
  }

  void queue(Segment segment) {
    List<byte[]> entries = segment.entries();
    queued.add(new DiskTier.Entries(segment.id, entries));
    queuedBytes += entries.stream().mapToLong(entry -> entry.length).sum();
    use(
        disk -> {
          if (queuedBytes >= disk.batchBytes()) {
            flush();
          }
        });
  }

  void flush() {
    if (!queued.isEmpty()) {
      unsynced = true;
      use(disk -> disk.write(queued));
      written.add(queuedBytes);
      queued.clear();
      queuedBytes = 0;
    }
  }

  void sync() {
    if (unsynced) {
      use(DiskTier::sync);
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

  void deleteSpent() {
    List<Segment> free = spent.stream().filter(segment -> !segment.committed).toList();
    if (!free.isEmpty()) {
      spent.removeIf(segment -> !segment.committed);
      free.forEach(this::leave);
      use(
          disk ->
              disk.remove(free.stream().map(segment -> gapAround(segment.id)).distinct().toList()));
    }
  }

  boolean isEmpty() {
    return live.isEmpty();
  }

  /** Deletes whatever the tier holds besides its live segments. */
  void removeOrphans() {
    use(
        disk ->
            disk.remove(
                Stream.concat(Stream.of(Manifest.SEGMENT), live.stream())
                    .filter(id -> !live.contains(id + 1))
                    .map(id -> gapAround(id + 1))
                    .toList()));
  }

  private interface Operation {
    void on(DiskTier disk) throws IOException;
  }

  /** A failure names this tier's own disk, which need not be the store's. */
  private void use(Operation operation) {
    try {
      operation.on(tiers.get(tier));
    } catch (IOException e) {
      throw StoreException.io(tiers.place(tier), e);
    }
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
