package dev.tierstar.engine.bestfirst;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * One thread's work on a bucket: merge its lists, so that duplicates fall out, and expand the nodes
 * within the bound as they stream by.
 *
 * <p>Successors in the same bucket are taken up at once. They wait in a small transposition table
 * until the stream reaches their layer, and there meet any older version of themselves. The others
 * go, unchecked, to their buckets' holding lists.
 */
final class BucketPass implements Expansion.Listener, AutoCloseable {
  private final Search search;
  private final Nodes nodes;
  private final NodeStore store;
  private final AtomicLongArray leastF;
  private final Expansion expansion;
  private final RegionWriter writer;
  private final NodeTable table;

  /** The table's nodes by layer, modulo the length. */
  private final IntArrayList[] waiting;

  private final long[] node;
  private int bucket;
  private long bound;
  private Region nextOpen = Region.open(0);
  private Region newlyClosed = Region.closed(0);

  BucketPass(Search search, AtomicLongArray leastF) {
    this.search = search;
    this.nodes = search.nodes();
    this.store = search.context().store();
    this.leastF = leastF;
    this.expansion = new Expansion(search, search.limit(), this);
    this.writer = new RegionWriter(search);
    this.table = store.table(nodes.layout);
    this.waiting = new IntArrayList[nodes.problem.size() + 1];
    Arrays.setAll(waiting, unused -> new IntArrayList());
    this.node = new long[nodes.layout.width()];
  }

  /** The bucket's lists change only if the pass ends: until then its output goes to drafts. */
  void run(int number, long upTo) {
    bucket = number;
    bound = upTo;
    Region open = Region.open(number);
    Region closed = Region.closed(number);
    nextOpen = open.draft();
    newlyClosed = closed.draft();
    SearchContext context = search.context();
    store.merged(open, context.workspace() / 4, context.pool()::poll);
    store.merged(closed, context.workspace() / 4, context.pool()::poll);
    try {
      stream(store.view(List.of(open, closed), Long.MIN_VALUE, Long.MAX_VALUE).cursor());
      writer.flush();
      store.drop(open);
      store.move(nextOpen, open);
      store.move(newlyClosed, closed);
    } finally {
      store.drop(nextOpen);
      store.drop(newlyClosed);
    }
  }

  @Override
  public void successor(long[] successor, int[] point, long move) {
    int home = search.buckets().of(point, move);
    int number = home == bucket ? table.find(successor, 0) : NodeTable.NONE;
    if (number != NodeTable.NONE) {
      if (successor[nodes.g] < table.get(number, nodes.g)) {
        for (int word = nodes.g; word < successor.length; word++) {
          table.set(number, word, successor[word]);
        }
      }
    } else if (home == bucket && table.reserve(1, Integer.BYTES)) {
      waiting[nodes.layer(successor) % waiting.length].add(table.insert(successor, 0));
    } else {
      keep(Region.holding(home), home, successor);
    }
  }

  @Override
  public void expanded(long[] expanded, int unused) {
    if (nodes.f(expanded) == Nodes.CLOSED) {
      writer.add(newlyClosed, expanded);
    } else {
      keep(nextOpen, bucket, expanded);
    }
  }

  @Override
  public void close() {
    table.close();
  }

  private void stream(Cursor stored) {
    long[] record = stored.record();
    boolean more = stored.next();
    for (int layer = 0; more || table.size() > 0; layer++) {
      search.context().pool().poll();
      layer = table.size() == 0 ? nodes.layer(record) : layer;
      for (; more && nodes.layer(record) == layer; more = stored.next()) {
        int rival = table.find(record, 0);
        if (rival == NodeTable.NONE) {
          visit(record);
        } else if (nodes.supersedes(
            record, table.get(rival, nodes.g), table.get(rival, nodes.minusF))) {
          table.set(rival, nodes.minusF, -Nodes.CLOSED);
          visit(record);
        }
      }
      IntArrayList numbers = waiting[layer % waiting.length];
      for (int i = 0; i < numbers.size(); i++) {
        table.read(numbers.get(i), node);
        table.remove(numbers.get(i));
        visit(node);
      }
      numbers.elementsCount = 0;
      expansion.run();
    }
  }

  private void visit(long[] latest) {
    long f = nodes.f(latest);
    if (f == Nodes.CLOSED) {
      return;
    }
    if (f > bound) {
      keep(nextOpen, bucket, latest);
    } else if (search.goal().takes(latest)) {
      // It stays open, for a resumed search to find, but does not bring the bucket up again.
      writer.add(nextOpen, latest);
    } else {
      expansion.add(latest, 0, bound);
    }
  }

  private void keep(Region region, int home, long[] open) {
    writer.add(region, open);
    if (nodes.f(open) < leastF.get(home)) {
      leastF.accumulateAndGet(home, nodes.f(open), Math::min);
    }
  }
}
