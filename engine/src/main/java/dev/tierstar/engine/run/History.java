package dev.tierstar.engine.run;

import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.storage.Traffic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** How a search has gone, as samples that are thinned to a few hundred however long it runs. */
public final class History {
  private static final int MOST = 400;

  /** One moment. Bytes written and read are those of both disk tiers, since the search began. */
  public record Sample(
      double seconds,
      long lowerBound,
      long cost,
      long expanded,
      long ramBytes,
      long lmdbBytes,
      long rocksdbBytes,
      long bytesWritten,
      long bytesRead) {}

  private final List<Sample> samples;

  /** Where the runs before this one left off. */
  private final Sample origin;

  History(List<Sample> earlier) {
    this.samples = new ArrayList<>(earlier);
    this.origin =
        earlier.isEmpty() ? new Sample(0, 0, 0, 0, 0, 0, 0, 0, 0) : earlier.get(earlier.size() - 1);
  }

  /** Takes a sample, in place of the latest if that came too soon after the one before it. */
  void record(Duration elapsed, SearchStatus status, Traffic traffic) {
    int size = samples.size();
    double seconds = origin.seconds + elapsed.toMillis() / 1000.0;
    if (size > 1
        && samples.get(size - 1).seconds - samples.get(size - 2).seconds < seconds / MOST) {
      samples.remove(size - 1);
    }
    samples.add(
        new Sample(
            seconds,
            status.lowerBound(),
            status.cost(),
            status.expanded.sum(),
            traffic.ramBytes(),
            traffic.lmdb().bytes(),
            traffic.rocksdb().bytes(),
            origin.bytesWritten + traffic.lmdb().written() + traffic.rocksdb().written(),
            origin.bytesRead + traffic.lmdb().read() + traffic.rocksdb().read()));
    for (int i = samples.size() > MOST ? samples.size() - 2 : 0; i > 0; i -= 2) {
      samples.remove(i);
    }
  }

  List<Sample> samples() {
    return List.copyOf(samples);
  }

  double seconds() {
    return samples.isEmpty() ? 0 : samples.get(samples.size() - 1).seconds;
  }
}
