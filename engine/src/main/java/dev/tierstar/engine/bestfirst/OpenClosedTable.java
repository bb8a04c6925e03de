package dev.tierstar.engine.bestfirst;

import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.Optional;

/** One thread's open and closed lists while they are in RAM: a table of nodes, and their queue. */
final class OpenClosedTable implements AutoCloseable {
  /** A table record ends with a word of notes: these flags, and above them a count. */
  static final long SAVED = 1;

  static final long RELAY = 2;
  static final int COUNT_SHIFT = 2;

  /** Room for the successors of one batch, with few sequences. With many, the table overdraws. */
  static final int HEADROOM = 512;

  final NodeTable table;
  final int notes;
  private final Search search;
  private final Nodes nodes;
  private final BucketQueue queue = new BucketQueue();
  private final long[] record;
  private final RecordBuffer offered;

  /** Nodes of one f are expanded together. That bends the tie rule a little, and is much faster. */
  private final int[] taken = new int[64];

  OpenClosedTable(Search search) {
    this.search = search;
    this.nodes = search.nodes();
    this.notes = nodes.layout.width();
    this.table =
        search
            .context()
            .store()
            .table(new Layout(nodes.layout.keyWords(), nodes.layout.valueWords() + 1));
    this.record = new long[notes + 1];
    this.offered = new RecordBuffer(nodes.layout);
  }

  /** Whether the store has the RAM for another batch's successors. */
  boolean hasRoom() {
    return table.reserve(HEADROOM, BucketQueue.ENTRY_BYTES);
  }

  /** Stores a node unless its state has been reached as cheaply before; returns its number. */
  int relax(long[] node, int at) {
    int number = table.find(node, at);
    if (number == NodeTable.NONE) {
      System.arraycopy(node, at, record, 0, notes);
      record[notes] = 0;
      number = table.insert(record, 0);
    } else if (node[at + nodes.g] < table.get(number, nodes.g)) {
      for (int word = nodes.g; word < notes; word++) {
        table.set(number, word, node[at + word]);
      }
      touch(number);
    } else {
      return number;
    }
    queue.add(number, -node[at + nodes.minusF], node[at + nodes.g]);
    return number;
  }

  /** Relaxes a buffer's nodes, and empties it. */
  void relaxAll(RecordBuffer buffer) {
    table.prefetch(buffer);
    for (int i = 0; i < buffer.size(); i++) {
      relax(buffer.words(), i * notes);
    }
    buffer.clear();
  }

  /** Relaxes a node by the end of {@link #expandBest}, together with others. */
  void offer(long[] node) {
    offered.append(node, 0);
    if (offered.size() == HEADROOM) {
      relaxAll(offered);
    }
  }

  /** Notes an expansion: the node is closed, or goes back in the queue with its new F. */
  void settle(long[] node, int number) {
    // A cheaper path may have reached it in the same batch, and that one is still to be expanded.
    if (table.get(number, nodes.g) == node[nodes.g]) {
      table.set(number, nodes.minusF, node[nodes.minusF]);
      touch(number);
      if (nodes.f(node) != Nodes.CLOSED) {
        queue.add(number, nodes.f(node), node[nodes.g]);
      }
    }
  }

  /** Returns a value that no open node's F is below. */
  long leastF() {
    return queue.leastF();
  }

  /** Expands a batch of the nodes that have the least F. */
  void expandBest(Expansion expansion) {
    long f = queue.leastF();
    int count = 0;
    while (count < taken.length && f != Nodes.CLOSED && queue.leastF() == f) {
      taken[count++] = queue.remove();
    }
    table.prefetch(taken, count);
    for (int i = 0; i < count; i++) {
      // A node that was improved has left a stale entry behind.
      if (table.holds(taken[i]) && table.get(taken[i], nodes.minusF) == -f) {
        table.read(taken[i], record);
        if (!search.goal().takes(record)) {
          expansion.add(record, taken[i], f);
        }
      }
    }
    expansion.run();
    relaxAll(offered);
  }

  Optional<long[]> find(long[] key) {
    int number = table.find(key, 0);
    if (number == NodeTable.NONE) {
      return Optional.empty();
    }
    long[] node = new long[notes + 1];
    table.read(number, node);
    return Optional.of(node);
  }

  /** Appends the nodes that have changed since the last time to the store's regions. */
  void save() {
    RegionWriter writer = new RegionWriter(search);
    int[] point = new int[nodes.problem.size()];
    for (int number = 0; number < table.end(); number++) {
      if (table.holds(number) && (table.get(number, notes) & SAVED) == 0) {
        table.read(number, record);
        nodes.keys.decode(record, 0, nodes.layer(record), point);
        int bucket = search.buckets().of(point, 0);
        writer.add(
            nodes.f(record) == Nodes.CLOSED ? Region.closed(bucket) : Region.open(bucket), record);
        table.set(number, notes, record[notes] | SAVED);
      }
    }
    writer.flush();
  }

  /** Marks a node as changed. */
  void touch(int number) {
    table.set(number, notes, table.get(number, notes) & ~SAVED);
  }

  @Override
  public void close() {
    table.close();
  }
}
