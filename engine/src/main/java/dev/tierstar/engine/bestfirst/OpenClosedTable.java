package dev.tierstar.engine.bestfirst;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.engine.bestfirst.graph.BucketWriter;
import dev.tierstar.engine.bestfirst.graph.Expansion;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.bestfirst.layout.TableNodes;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/** One thread's open and closed lists while they are in RAM: a table of nodes, and their queue. */
class OpenClosedTable implements RamLists, Expansion.Listener {
  /** Successors wait until there are this many, so that their places are fetched together. */
  private static final int SUCCESSOR_BATCH = 256;

  /** Nodes of one f are expanded together. That bends the tie rule a little, and is much faster. */
  private static final int BATCH = 64;

  final Search search;
  final Nodes nodes;
  final TableNodes packed;
  final NodeTable table;

  private final BucketQueue queue;
  private final RecordBuffer successors;
  private final long[] record;
  private final int[] poppedTickets = new int[BATCH];
  private final IntArrayList poppedSlots = new IntArrayList(BATCH);
  private int[] successorTickets = new int[SUCCESSOR_BATCH];

  /** Each node has room for a {@linkplain TableNodes#note note} up to the one given. */
  OpenClosedTable(Search search, long largestNote) {
    this.search = search;
    this.nodes = search.nodes();
    this.packed = search.graph().table(search.resources().store(), largestNote);
    this.table = packed.table();
    this.queue = new BucketQueue(table::charge);
    this.successors = new RecordBuffer(nodes.layout);
    this.record = new long[nodes.layout.width()];
  }

  /** Returns the greatest f of the successors that this table wants to hear of. */
  long generationLimit() {
    return search.limit();
  }

  /** Says whether there is the RAM for another batch's successors, once it has done what it can. */
  boolean makeRoom() {
    return table.hasRoom();
  }

  /**
   * Takes a batch of the nodes with the least F out of the queue, and returns their slots, which
   * hold until the next node is relaxed.
   */
  final int[] popBest() {
    long f = queue.leastF();
    int count = queue.removeInto(poppedTickets);
    table.prefetch(poppedTickets, count);
    poppedSlots.elementsCount = 0;
    // A node that was improved has left a stale ticket behind, and a few nodes share theirs.
    IntConsumer takeIfDue =
        slot -> {
          if (packed.f(slot) == f && !poppedSlots.contains(slot)) {
            poppedSlots.add(slot);
          }
        };
    for (int i = 0; i < count; i++) {
      table.forEachWith(poppedTickets[i], takeIfDue);
    }
    return poppedSlots.toArray();
  }

  /** Returns a node, in an array that is good until the next call of any method. */
  long[] read(int slot) {
    packed.read(slot, record);
    return record;
  }

  /** Takes one successor into the table. */
  void admit(long[] words, int at) {
    relax(words, at);
  }

  /** Stores a node unless its state has been reached as cheaply before; returns its slot. */
  final int relax(long[] node, int at) {
    long before = table.size();
    int ticket = table.ticket(node, at);
    int slot = table.claim(ticket, node, at);
    if (table.size() > before || node[at + nodes.g] < packed.g(slot)) {
      long f = packed.kept(-node[at + nodes.minusF]);
      packed.set(slot, node[at + nodes.g], f);
      packed.setWayBack(slot, node, at);
      queue.add(ticket, f);
    }
    return slot;
  }

  /** Relaxes a buffer's nodes, and empties it. */
  final void relaxAll(RecordBuffer buffer) {
    if (successorTickets.length < buffer.size()) {
      successorTickets = new int[2 * buffer.size()];
    }
    for (int i = 0; i < buffer.size(); i++) {
      successorTickets[i] = table.ticket(buffer.words(), i * record.length);
    }
    table.prefetch(successorTickets, buffer.size());
    for (int i = 0; i < buffer.size(); i++) {
      admit(buffer.words(), i * record.length);
    }
    buffer.clear();
  }

  /** Relaxes the successors that expansions have given. */
  final void relaxSuccessors() {
    relaxAll(successors);
  }

  @Override
  public final RecordBuffer bufferFor(int layersAhead, int part, long f) {
    if (successors.size() == SUCCESSOR_BATCH) {
      relaxSuccessors();
    }
    return successors;
  }

  /** Notes an expansion: the node is closed, or goes back in the queue with its new F. */
  @Override
  public void expanded(long[] node, boolean relay) {
    int slot = table.find(node, 0);
    // A cheaper path may have reached it in the same batch, and that one is still to be expanded.
    if (packed.g(slot) == node[nodes.g]) {
      long f = packed.kept(nodes.f(node));
      packed.set(slot, node[nodes.g], f);
      if (nodes.freeMoves != Nodes.ABSENT) {
        packed.setWayBack(slot, node, 0);
      }
      if (f != Nodes.CLOSED) {
        queue.add(table.ticket(node, 0), f);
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
  public final long bytes() {
    return packed.bytes();
  }

  @Override
  public final void forEachNear(long[] key, Consumer<long[]> action) {
    table.forEachInGroup(key, slot -> action.accept(read(slot)));
  }

  /** Appends the nodes that have changed since the last time to the store's regions. */
  @Override
  public void save() {
    BucketWriter writer = new BucketWriter(search);
    table.forEach(
        slot -> {
          if (!packed.isSaved(slot)) {
            writer.add(read(slot));
            packed.setSaved(slot, true);
          }
        });
    writer.flush();
  }

  @Override
  public final void close() {
    packed.close();
  }
}
