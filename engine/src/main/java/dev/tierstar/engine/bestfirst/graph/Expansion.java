package dev.tierstar.engine.bestfirst.graph;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Expands nodes in batches, partially if there is a cutoff (Yoshizumi, Miura and Ishida 2000):
 * successors too far above the node's F are left out, and the least f among them is its new F. One
 * serves one thread.
 */
public final class Expansion implements Expander.Sink {
  /** What becomes of successors and of the nodes expanded. Arrays are only lent. */
  public interface Listener {
    /** Returns the buffer that is to take a successor. */
    RecordBuffer bufferFor(int layersAhead, int part, long f);

    /** Takes an expanded node with its new F. Unless it is a relay, no successor links to it. */
    void expanded(long[] node, boolean relay);

    /**
     * Whether the search may be stopped within a batch, whose nodes are then not heard of again.
     */
    default boolean canLoseBatch() {
      return true;
    }
  }

  private final Search search;
  private final Nodes nodes;
  private final Successors batch;
  private final Listener listener;
  private final long limit;
  private final int width;
  private final long[] node;
  private final long[] ancestor;

  /** By point: the greatest f to store. */
  private final long[] keepUpTo = new long[Successors.CAPACITY];

  // By state: the least f that was not stored, and whether a successor links to it.
  private long[] leftOut = new long[Successors.CAPACITY];
  private boolean[] relays = new boolean[Successors.CAPACITY];

  private int leastLinkedAhead;
  private long generated;
  private long withheld;

  /** Successors with an f above {@code limit} are never seen. */
  public Expansion(Search search, long limit, Listener listener) {
    this.search = search;
    this.nodes = search.nodes();
    this.limit = limit;
    this.listener = listener;
    this.width = nodes.layout.width();
    this.node = new long[width];
    this.ancestor = new long[width];
    this.batch = search.graph().successors();
  }

  /**
   * From now on only successors this many layers ahead, or more, link to their parents. The others
   * link to what their parents do.
   */
  public void linkFrom(int layersAhead) {
    leastLinkedAhead = layersAhead;
  }

  /** Starts a point with a node, to be expanded as if its F were {@code f}. */
  public void addPoint(long[] waiting, long f) {
    if (batch.points() == Successors.CAPACITY) {
      run();
    }
    keepUpTo[batch.points()] = f + search.cutoff();
    batch.addPoint(waiting);
  }

  /** Adds another node of the point last started. */
  public void addState(long[] waiting) {
    batch.addState(waiting);
  }

  /** Expands the nodes added so far. */
  public void run() {
    int states = batch.states();
    if (states == 0) {
      return;
    }
    if (leftOut.length < states) {
      leftOut = new long[2 * states];
      relays = new boolean[2 * states];
    }
    Arrays.fill(leftOut, 0, states, Nodes.CLOSED);
    Arrays.fill(relays, 0, states, false);
    try {
      batch.expand(limit, this);
      long[] records = batch.records();
      LongConsumer counter = search.resources().status().fCounter();
      for (int state = 0; state < states; state++) {
        Layout.copy(records, state * width, node, 0, width);
        counter.accept(nodes.f(node));
        node[nodes.minusF] = -leftOut[state];
        if (nodes.freeMoves != Nodes.ABSENT) {
          node[nodes.freeMoves] &= ~Nodes.FRESH;
        }
        listener.expanded(node, relays[state]);
      }
      search.resources().status().expanded.add(states);
      search.resources().status().generated.add(generated);
      search.counts().withheld.add(withheld);
    } finally {
      generated = 0;
      withheld = 0;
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
    int ahead = batch.layersAhead(move);
    RecordBuffer buffer = listener.bufferFor(ahead, batch.part(point, move), f);
    int at = buffer.append();
    long[] words = buffer.words();
    batch.write(state, move, words, at);
    words[at + nodes.g] = g;
    words[at + nodes.minusF] = -f;
    generated++;
    if (nodes.links == Nodes.Links.ANCESTOR) {
      link(words, at, state, ahead);
    } else if (nodes.links == Nodes.Links.MIDDLE) {
      linkToMiddle(words, at, state * width);
    }
  }

  @Override
  public void worked(long work) {
    if (listener.canLoseBatch()) {
      search.resources().pool().poll();
    }
  }

  private void link(long[] words, int at, int state, int ahead) {
    if (ahead >= leastLinkedAhead) {
      relays[state] = true;
      nodes.link(words, at, batch.records(), state * width);
    } else {
      linkAsParent(words, at, state * width);
    }
  }

  /** The middle of a path is its last node before halfway, or else its first after the start. */
  private void linkToMiddle(long[] words, int at, int parentAt) {
    if (search.graph().isBeforeMiddle(words, at)
        || search.graph().isStart(batch.records(), parentAt)) {
      nodes.link(words, at, words, at);
      words[at + nodes.linkG] = words[at + nodes.g];
    } else {
      linkAsParent(words, at, parentAt);
      words[at + nodes.linkG] = batch.records()[parentAt + nodes.linkG];
    }
  }

  private void linkAsParent(long[] words, int at, int parentAt) {
    long[] parent = batch.records();
    for (int word = 0; word < nodes.g; word++) {
      ancestor[word] = parent[parentAt + word] - parent[parentAt + nodes.link + word];
    }
    nodes.link(words, at, ancestor, 0);
  }
}
