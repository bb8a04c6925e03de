package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.storage.memory.Mailbox;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * PA-Star (Sundfeld and others 2018): each thread owns the open and closed lists of some regions,
 * and mails the successors that belong to others.
 *
 * <p>Threads run freely within a round, on nodes near the least f. A round ends with all mail
 * delivered, so only then is the least f of the queues that of the whole search.
 */
final class PaStar implements InMemory {
  private static final int BATCHES_PER_ROUND = 64;
  private static final int MAIL_BATCH = 256;

  private final Search search;
  private final HashBuckets buckets;
  private final List<Owner> owners = new ArrayList<>();
  private final long window;
  private volatile boolean full;

  PaStar(Search search, HashBuckets buckets, long[] root) {
    this.search = search;
    this.buckets = buckets;
    this.window = search.nodes().problem.typicalGap() / 4;
    int threads = search.context().pool().threads();
    for (int i = 0; i < threads; i++) {
      owners.add(new Owner(threads));
    }
    ownerOf(root).frontier.relax(root, 0);
  }

  @Override
  public long leastF() {
    return owners.stream().mapToLong(owner -> owner.frontier.leastF()).min().orElseThrow();
  }

  @Override
  public boolean advance() {
    long upTo = Math.min(leastF() + window, search.goal().cost() - 1);
    WorkerPool pool = search.context().pool();
    pool.forEach(owners.size(), i -> owners.get(i).work(upTo));
    pool.forEach(owners.size(), i -> owners.get(i).receive());
    search
        .context()
        .status()
        .holding(owners.stream().mapToLong(owner -> owner.frontier.table.size()).sum());
    return !full;
  }

  @Override
  public Optional<long[]> find(long[] key) {
    return ownerOf(key).frontier.find(key);
  }

  /** A round that was cut short leaves mail behind, whose parents may already be closed. */
  @Override
  public void save() {
    owners.forEach(Owner::sendAll);
    owners.forEach(Owner::receive);
    owners.forEach(owner -> owner.frontier.save());
  }

  @Override
  public void close() {
    owners.forEach(owner -> owner.frontier.close());
  }

  private Owner ownerOf(long[] key) {
    Nodes nodes = search.nodes();
    return owners.get(
        buckets.region(nodes.keys.state(key, 0, nodes.layer(key), 0).point(), 0) % owners.size());
  }

  private final class Owner implements Expansion.Listener {
    final OpenClosedTable frontier = new OpenClosedTable(search);
    private final Mailbox inbox = new Mailbox();
    private final Expansion expansion = new Expansion(search, search.limit(), this);
    private final RecordBuffer[] outboxes;

    Owner(int threads) {
      outboxes = new RecordBuffer[threads];
      Arrays.setAll(outboxes, unused -> new RecordBuffer(search.nodes().layout));
    }

    void work(long upTo) {
      for (int batch = 0;
          batch < BATCHES_PER_ROUND && frontier.leastF() <= upTo && !full;
          batch++) {
        frontier.expandBest(expansion);
        receive();
      }
      sendAll();
    }

    void receive() {
      for (RecordBuffer mail = inbox.receive(); mail != null; mail = inbox.receive()) {
        checkRoom();
        frontier.relaxAll(mail);
      }
      checkRoom();
    }

    void sendAll() {
      IntStream.range(0, outboxes.length)
          .filter(owner -> outboxes[owner].size() > 0)
          .forEach(this::send);
    }

    @Override
    public void successor(long[] node, int[] point, long move) {
      int owner = buckets.region(point, move) % outboxes.length;
      if (equals(owners.get(owner))) {
        frontier.offer(node);
      } else {
        outboxes[owner].append(node, 0);
        if (outboxes[owner].size() == MAIL_BATCH) {
          send(owner);
        }
      }
    }

    @Override
    public void expanded(long[] node, int number) {
      frontier.settle(node, number);
    }

    private void checkRoom() {
      if (!frontier.hasRoom()) {
        full = true;
      }
    }

    private void send(int owner) {
      owners.get(owner).inbox.send(outboxes[owner]);
      outboxes[owner] = new RecordBuffer(search.nodes().layout);
    }
  }
}
