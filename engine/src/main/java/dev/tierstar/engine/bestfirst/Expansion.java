package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Batch;
import dev.tierstar.engine.expand.Expander;

/**
 * Expands nodes in batches, partially if there is a cutoff (Yoshizumi, Miura and Ishida 2000):
 * successors too far above the node's F are left out, and the least f among them is its new F. One
 * serves one thread.
 */
final class Expansion implements Expander.Sink {
  /** What becomes of successors and of the nodes expanded. Arrays are only lent. */
  interface Listener {
    /** Takes a successor: the node that {@code move} leads to from {@code point}. */
    void successor(long[] node, int[] point, long move);

    /** Takes an expanded node with its new F, and the number that it was added with. */
    void expanded(long[] node, int number);
  }

  private final Search search;
  private final Nodes nodes;
  private final Expander expander;
  private final Batch batch;
  private final Listener listener;
  private final long limit;
  private final long[] node;
  private final int width;

  // By place in the batch.
  private final int[] numbers = new int[Batch.CAPACITY];
  private final long[] keepUpTo = new long[Batch.CAPACITY];
  private final long[] leftOut = new long[Batch.CAPACITY];
  private long generated;

  /** Successors with an f above {@code limit} are never seen. */
  Expansion(Search search, long limit, Listener listener) {
    this.search = search;
    this.nodes = search.nodes();
    this.limit = limit;
    this.listener = listener;
    this.width = nodes.layout.width();
    this.node = new long[width];
    this.expander = Expander.of(nodes.problem, search.bound());
    this.batch =
        new Batch(nodes.problem, nodes.keys, width, search.subproblem().end(nodes.problem));
  }

  /** Adds a node with its number; expands the batch if that fills it. */
  void add(long[] waiting, int number) {
    add(waiting, number, nodes.f(waiting));
  }

  /** Adds a node, to be expanded as if its F were {@code f}; expands the batch if that fills it. */
  void add(long[] waiting, int number, long f) {
    int place = batch.size();
    numbers[place] = number;
    keepUpTo[place] = f + search.cutoff();
    leftOut[place] = Nodes.CLOSED;
    batch.addPoint(waiting, nodes.layer(waiting));
    if (batch.isFull()) {
      run();
    }
  }

  /** Expands the nodes added so far. */
  void run() {
    if (batch.size() == 0) {
      return;
    }
    try {
      expander.expand(batch, limit, this);
      for (int place = 0; place < batch.size(); place++) {
        System.arraycopy(batch.records(), place * width, node, 0, width);
        node[nodes.minusF] = -leftOut[place];
        listener.expanded(node, numbers[place]);
      }
      search.context().status().expanded.add(batch.size());
      search.context().status().generated.add(generated);
    } finally {
      generated = 0;
      batch.clear();
    }
  }

  @Override
  public void accept(int point, int state, long move, long g, long f) {
    if (f > keepUpTo[point]) {
      leftOut[point] = Math.min(leftOut[point], f);
      return;
    }
    nodes.keys.successor(batch.records(), state * width, move, node, 0);
    nodes.setParent(node, batch.records(), state * width);
    node[nodes.g] = g;
    node[nodes.minusF] = -f;
    generated++;
    listener.successor(node, batch.point(point), move);
  }

  @Override
  public void worked(long work) {
    search.context().pool().poll();
  }
}
