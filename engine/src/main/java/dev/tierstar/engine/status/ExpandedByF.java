package dev.tierstar.engine.status;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** How many states the searches of a run have expanded at each f. Each thread counts by itself. */
public final class ExpandedByF {
  private static final int BINS = 1024;

  private final Map<Thread, Histogram> byThread = new ConcurrentHashMap<>();

  /** Adds the counts of earlier runs. */
  public void addAll(List<Histogram.Bin> earlier) {
    own().addAll(earlier);
  }

  /** Returns the bins that are not empty. No thread may be counting. */
  public List<Histogram.Bin> bins() {
    Histogram all = new Histogram(BINS);
    byThread.values().forEach(own -> all.addAll(own.bins()));
    return all.bins().stream().filter(bin -> bin.states() > 0).toList();
  }

  Histogram own() {
    return byThread.computeIfAbsent(Thread.currentThread(), thread -> new Histogram(BINS));
  }
}
