package dev.tierstar.engine.bestfirst;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** What tells the best-first algorithms apart in a report. Thread safe. */
final class Counts {
  /** Passes over the slabs, each within one bound on f. */
  final LongAdder passes = new LongAdder();

  /** Records that fell out only when their runs were merged. */
  final LongAdder delayedDuplicates = new LongAdder();

  /** Successors that a partial expansion did not store. */
  final LongAdder withheld = new LongAdder();

  /** Closed nodes that were forgotten. */
  final LongAdder deleted = new LongAdder();

  /** The times that a bucket's turn came. */
  final LongAdder activations = new LongAdder();

  private long tableNodes;
  private long tableBytes;

  /** Notes the size of the lists in RAM; the largest is reported. */
  synchronized void inRam(RamLists lists) {
    if (lists.size() > tableNodes) {
      tableNodes = lists.size();
      tableBytes = lists.bytes();
    }
  }

  synchronized Map<String, Long> figures() {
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
