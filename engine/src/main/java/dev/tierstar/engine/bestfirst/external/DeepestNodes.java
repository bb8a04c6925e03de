package dev.tierstar.engine.bestfirst.external;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.storage.block.RecordSorter;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;

/**
 * Copies of the waiting nodes that A* would take first: of the least F, those with the greatest g.
 */
final class DeepestNodes {
  /** Two buffers of twice the nodes kept, and the sorter's arrays. */
  private static final int COPIES = 5;

  private final Nodes nodes;
  private final int width;
  private final int kept;
  private final RecordSorter sorter = new RecordSorter();

  /** Each record is F, minus g, and the node. */
  private RecordBuffer ranked;

  private RecordBuffer spare;

  // A node must come before these to be among those kept.
  private long worstF = Nodes.CLOSED;
  private long worstG;

  DeepestNodes(Nodes nodes, long bytes) {
    this.nodes = nodes;
    this.width = nodes.layout.width();
    this.kept = (int) Long.highestOneBit(Math.max(1, bytes / (COPIES * Long.BYTES * (width + 2L))));
    this.ranked = new RecordBuffer(new Layout(2, width));
    this.spare = new RecordBuffer(ranked.layout());
  }

  void offer(long[] words, int at) {
    long f = -words[at + nodes.minusF];
    if (f < worstF || (f == worstF && words[at + nodes.g] > worstG)) {
      int place = ranked.append();
      ranked.words()[place] = f;
      ranked.words()[place + 1] = -words[at + nodes.g];
      System.arraycopy(words, at, ranked.words(), place + 2, width);
      if (ranked.size() == 2 * kept) {
        keepBest();
      }
    }
  }

  /** Hands over the nodes, the best last, and starts afresh. */
  RecordBuffer take() {
    keepBest();
    RecordBuffer best = new RecordBuffer(nodes.layout);
    for (int rank = ranked.size() - 1; rank >= 0; rank--) {
      best.append(ranked.words(), rank * (width + 2) + 2);
    }
    ranked.clear();
    worstF = Nodes.CLOSED;
    return best;
  }

  private void keepBest() {
    RecordBuffer all = ranked;
    sorter.sort(all);
    ranked = spare;
    for (int rank = 0; rank < Math.min(kept, all.size()); rank++) {
      int at = sorter.start(rank);
      ranked.append(all.words(), at);
      worstF = all.words()[at];
      worstG = -all.words()[at + 1];
    }
    all.clear();
    spare = all;
  }
}
