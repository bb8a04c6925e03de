package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.Layout;
import dev.tierstar.storage.record.RecordBuffer;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.Optional;

/** One thread's open and closed lists while they are in RAM: a table of nodes, and their queue. */
class OpenClosedTable implements RamLists, Expansion.Listener {
  /**
   * A table record ends with a word of notes. This flag says that the store has the node as it is.
   */
  static final long SAVED = 1;

  /** Room for the successors of one batch, with few sequences. With many, the table overdraws. */
  private static final int HEADROOM = 512;

  /** Nodes of one f are expanded together. That bends the tie rule a little, and is much faster. */
  private static final int BATCH = 64;

  final Search search;
  final Nodes nodes;
  final NodeTable table;
  final int notes;
  private final BucketQueue queue = new BucketQueue();
  private final long[] record;
  private final int[] popped = new int[BATCH];

  /** Successors wait here, so that their places in the table are fetched together. */
  private final RecordBuffer successors;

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
    this.successors = new RecordBuffer(nodes.layout);
  }

  /** Returns the greatest f of the successors that this table wants to hear of. */
  long generationLimit() {
    return search.limit();
  }

  /** Gets the RAM for another batch's successors, and says whether it could. */
  boolean makeRoom() {
    return table.reserve(HEADROOM, BucketQueue.ENTRY_BYTES);
  }

  /** Takes a batch of the nodes with the least F out of the queue, and returns their numbers. */
  final int[] popBest() {
    long f = queue.leastF();
    int count = 0;
    while (count < BATCH && f != Nodes.CLOSED && queue.leastF() == f) {
      popped[count++] = queue.remove();
    }
    table.prefetch(popped, count);
    int current = 0;
    for (int i = 0; i < count; i++) {
      // A node that was improved has left a stale entry behind.
      if (table.holds(popped[i]) && table.get(popped[i], nodes.minusF) == -f) {
        popped[current++] = popped[i];
      }
    }
    return Arrays.copyOf(popped, current);
  }

  /** Returns a node, in an array that is good until the next call of any method. */
  final long[] read(int number) {
    table.read(number, record);
    return record;
  }

  /** Takes one successor into the table. */
  void admit(long[] words, int at) {
    relax(words, at);
  }

  /** Stores a node unless its state has been reached as cheaply before; returns its number. */
  final int relax(long[] node, int at) {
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
      admit(buffer.words(), i * notes);
    }
    buffer.clear();
  }

  /** Relaxes the successors that expansions have given. */
  final void relaxSuccessors() {
    relaxAll(successors);
  }

  @Override
  public final void successor(long[] node, int[] point, long move) {
    successors.append(node, 0);
    if (successors.size() == HEADROOM) {
      relaxSuccessors();
    }
  }

  /** Notes an expansion: the node is closed, or goes back in the queue with its new F. */
  @Override
  public final void expanded(long[] node, int number) {
    // A cheaper path may have reached it in the same batch, and that one is still to be expanded.
    if (table.get(number, nodes.g) == node[nodes.g]) {
      table.set(number, nodes.minusF, node[nodes.minusF]);
      touch(number);
      if (nodes.f(node) != Nodes.CLOSED) {
        queue.add(number, nodes.f(node), node[nodes.g]);
      }
    }
  }

  @Override
  public final long leastF() {
    return queue.leastF();
  }

  @Override
  public final long size() {
    return table.size();
  }

  @Override
  public final Optional<long[]> find(long[] key) {
    int number = table.find(key, 0);
    if (number == NodeTable.NONE) {
      return Optional.empty();
    }
    long[] node = new long[notes + 1];
    table.read(number, node);
    return Optional.of(node);
  }

  /** Appends the nodes that have changed since the last time to the store's regions. */
  @Override
  public final void save() {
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
