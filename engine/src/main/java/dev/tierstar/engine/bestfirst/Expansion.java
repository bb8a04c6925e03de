package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Batch;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Expands nodes in batches, partially if there is a cutoff (Yoshizumi, Miura and Ishida 2000):
 * successors too far above the node's F are left out, and the least f among them is its new F. One
 * serves one thread.
 */
final class Expansion implements Expander.Sink {
  /** What becomes of successors and of the nodes expanded. Arrays are only lent. */
  interface Listener {
    /** Returns the buffer that is to take the node which {@code move} leads to from a point. */
    RecordBuffer bufferFor(int[] point, long move, long f);

    /** Takes an expanded node with its new F. Unless it is a relay, no successor links to it. */
    void expanded(long[] node, boolean relay);
  }

  private final Search search;
  private final Nodes nodes;
  private final Expander expander;
  private final Batch batch;
  private final Listener listener;
  private final long limit;
  private final int width;
  private final long[] node;
  private final long[] ancestor;

  /** By point: the greatest f to store. */
  private final long[] keepUpTo = new long[Batch.CAPACITY];

  // By state: the least f that was not stored, and whether a successor links to it.
  private long[] leftOut = new long[Batch.CAPACITY];
  private final BitSet relays = new BitSet();

  private int leastLinkedAhead;
  private long generated;
  private long withheld;

  /** Successors with an f above {@code limit} are never seen. */
  Expansion(Search search, long limit, Listener listener) {
    this.search = search;
    this.nodes = search.nodes();
    this.limit = limit;
    this.listener = listener;
    this.width = nodes.layout.width();
    this.node = new long[width];
    this.ancestor = new long[width];
    this.expander = Expander.of(nodes.problem, search.bound());
    this.batch =
        new Batch(nodes.problem, nodes.keys, width, search.subproblem().end(nodes.problem));
  }

  /**
   * From now on only successors this many layers ahead, or more, link to their parents. The others
   * link to what their parents do.
   */
  void linkFrom(int layersAhead) {
    leastLinkedAhead = layersAhead;
  }

  /** Starts a point with a node, to be expanded as if its F were {@code f}. */
  void addPoint(long[] waiting, long f) {
    if (batch.isFull()) {
      run();
    }
    keepUpTo[batch.size()] = f + search.cutoff();
    batch.addPoint(waiting, nodes.layer(waiting));
  }

  /** Adds another node of the point last started. */
  void addState(long[] waiting) {
    batch.addState(waiting);
  }

  /** Expands the nodes added so far. */
  void run() {
    int states = batch.states();
    if (states == 0) {
      return;
    }
    leftOut = leftOut.length < states ? new long[2 * states] : leftOut;
    Arrays.fill(leftOut, 0, states, Nodes.CLOSED);
    try {
      expander.expand(batch, limit, this);
      long[] records = batch.records();
      for (int state = 0; state < states; state++) {
        for (int word = 0; word < width; word++) {
          node[word] = records[state * width + word];
        }
        node[nodes.minusF] = -leftOut[state];
        listener.expanded(node, relays.get(state));
      }
      search.context().status().expanded.add(states);
      search.context().status().generated.add(generated);
      search.counts().withheld.add(withheld);
    } finally {
      generated = 0;
      withheld = 0;
      relays.clear();
      batch.clear();
    }
  }

  @Override
  public void accept(int point, int state, long move, long g, long f) {
    if (f > keepUpTo[point]) {
      leftOut[state] = Math.min(leftOut[state], f);
      withheld++;
      return;
    }
    RecordBuffer buffer = listener.bufferFor(batch.point(point), move, f);
    int at = buffer.append();
    long[] words = buffer.words();
    nodes.keys.successor(batch.records(), state * width, move, words, at);
    words[at + nodes.g] = g;
    words[at + nodes.minusF] = -f;
    generated++;
    if (nodes.linked) {
      link(words, at, state, move);
    }
  }

  @Override
  public void worked(long work) {
    search.context().pool().poll();
  }

  private void link(long[] words, int at, int state, long move) {
    long[] parent = batch.records();
    int parentAt = state * width;
    if (Long.bitCount(move) >= leastLinkedAhead) {
      relays.set(state);
      nodes.link(words, at, parent, parentAt);
    } else {
      for (int word = 0; word < nodes.g; word++) {
        ancestor[word] = parent[parentAt + word] - parent[parentAt + nodes.link + word];
      }
      nodes.link(words, at, ancestor, 0);
    }
  }
}
