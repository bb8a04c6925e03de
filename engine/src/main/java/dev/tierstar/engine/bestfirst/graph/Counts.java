package dev.tierstar.engine.bestfirst.graph;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** What tells the best-first algorithms apart in a report. Thread safe. */
public final class Counts {
  /** Passes over the slabs, each within one bound on f. */
  public final LongAdder passes = new LongAdder();

  /** Records that fell out only when their runs were merged. */
  public final LongAdder delayedDuplicates = new LongAdder();

  /** Successors that a partial expansion did not store. */
  public final LongAdder withheld = new LongAdder();

  /** Closed nodes that were forgotten. */
  public final LongAdder deleted = new LongAdder();

  /** The times that a bucket's turn came. */
  public final LongAdder activations = new LongAdder();

  private long tableNodes;
  private long tableBytes;

  /** Notes the size of the lists in RAM; the largest is reported. */
  public synchronized void inRam(long nodes, long bytes) {
    if (nodes > tableNodes) {
      tableNodes = nodes;
      tableBytes = bytes;
    }
  }

  public synchronized Map<String, Long> figures() {
    Map<String, Long> figures = new LinkedHashMap<>();
    figures.put("tableNodes", tableNodes);
    figures.put("tableBytes", tableBytes);
    figures.put("passes", passes.sum());
    figures.put("regionsActivated", activations.sum());
    figures.put("delayedDuplicates", delayedDuplicates.sum());
    figures.put("withheldSuccessors", withheld.sum());
    figures.put("deletedNodes", deleted.sum());
    return figures;
  }
}
