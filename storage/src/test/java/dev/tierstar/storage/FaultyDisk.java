package dev.tierstar.storage;

import dev.tierstar.storage.disk.DiskSettings;
import dev.tierstar.storage.disk.DiskTier;
import dev.tierstar.storage.disk.Tier;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Sits between a store and its real tiers. It fails the n-th write, sync or removal, and like a
 * disk's cache it passes changes on only when they are synced, so closing it is a loss of power.
 */
final class FaultyDisk {
  private final int failAt;
  private final Set<Tier> survivors;
  private int operations;

  /** The unsynced changes of the {@code survivors} happen to reach the disk all the same. */
  FaultyDisk(int failAt, Set<Tier> survivors) {
    this.failAt = failAt;
    this.survivors = survivors;
  }

  /** Returns the same settings, with this between the store and each tier. */
  DiskSettings under(DiskSettings settings) {
    List<Tier> faulty =
        settings.known().stream()
            .map(
                tier ->
                    new Tier(
                        tier.name(),
                        tier.code(),
                        (folder, access, given) ->
                            new Cached(
                                tier.opener().open(folder, access, given),
                                survivors.contains(tier)),
                        tier.room()))
            .toList();
    return new DiskSettings(
        faulty, settings.enabled(), settings.lmdbLimit(), settings.compression());
  }

  private interface Change {
    void apply() throws IOException;
  }

  private final class Cached implements DiskTier {
    private final DiskTier real;
    private final boolean survives;
    private final List<Change> unsynced = new ArrayList<>();
    private final Map<Long, List<byte[]>> cache = new HashMap<>();

    Cached(DiskTier real, boolean survives) {
      this.real = real;
      this.survives = survives;
    }

    @Override
    public void write(List<Entries> segments) throws IOException {
      count();
      List<Entries> copy = List.copyOf(segments);
      copy.forEach(entries -> cache.put(entries.segment(), entries.values()));
      unsynced.add(() -> real.write(copy));
    }

    @Override
    public byte[] read(long segment, int index) throws IOException {
      return cache.containsKey(segment) ? cache.get(segment).get(index) : real.read(segment, index);
    }

    @Override
    public void remove(List<Span> spans) throws IOException {
      count();
      unsynced.add(() -> real.remove(spans));
    }

    @Override
    public void sync() throws IOException {
      count();
      flush();
    }

    @Override
    public void close() throws IOException {
      try (real) {
        if (survives) {
          flush();
        }
      }
    }

    private void flush() throws IOException {
      for (Change change : unsynced) {
        change.apply();
      }
      unsynced.clear();
      cache.clear();
    }

    private void count() throws IOException {
      if (operations++ == failAt) {
        throw new IOException("No space left on device");
      }
    }
  }
}
