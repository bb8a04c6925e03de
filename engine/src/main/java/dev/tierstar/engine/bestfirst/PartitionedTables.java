package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Expansion;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.storage.memory.Mailbox;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** PA-Star's lists: a table for each thread, and the mail between them. */
final class PartitionedTables implements RamLists {
  private static final int MAIL_BATCH = 256;

  private final Search search;

  private final List<Owner> owners = new ArrayList<>();
  private volatile boolean full;

  PartitionedTables(Search search, long[] root) {
    this.search = search;

    int threads = search.resources().pool().threads();
    for (int i = 0; i < threads; i++) {
      owners.add(new Owner(threads));
    }
    ownerOf(root).table.relax(root, 0);
  }

  Owner owner(int thread) {
    return owners.get(thread);
  }

  boolean areFull() {
    return full;
  }

  @Override
  public long leastF() {
    return owners.stream().mapToLong(owner -> owner.table.leastF()).min().orElseThrow();
  }

  @Override
  public long size() {
    return owners.stream().mapToLong(owner -> owner.table.size()).sum();
  }

  @Override
  public long bytes() {
    return owners.stream().mapToLong(owner -> owner.table.bytes()).sum();
  }

  @Override
  public void forEachNear(long[] key, Consumer<long[]> action) {
    ownerOf(key).table.forEachNear(key, action);
  }

  /** A round that was cut short leaves mail behind, whose parents may already be closed. */
  @Override
  public void save() {
    owners.forEach(Owner::sendAll);
    owners.forEach(Owner::receive);
    owners.forEach(owner -> owner.table.save());
  }

  @Override
  public void close() {
    owners.forEach(owner -> owner.table.close());
  }

  private Owner ownerOf(long[] key) {
    return owners.get(search.graph().partOf(key, 0) % owners.size());
  }

  /** One thread's part. */
  final class Owner implements Expansion.Listener {
    final OpenClosedTable table = new OpenClosedTable(search, 0);
    final Expansion expansion = new Expansion(search, search.limit(), this);
    private final Mailbox inbox = new Mailbox();
    private final RecordBuffer[] outboxes;

    Owner(int threads) {
      outboxes = new RecordBuffer[threads];
      Arrays.setAll(outboxes, unused -> new RecordBuffer(search.nodes().layout));
    }

    void receive() {
      for (RecordBuffer mail = inbox.receive(); mail != null; mail = inbox.receive()) {
        checkRoom();
        table.relaxAll(mail);
      }
      checkRoom();
    }

    void sendAll() {
      IntStream.range(0, outboxes.length)
          .filter(owner -> outboxes[owner].size() > 0)
          .forEach(this::send);
    }

    @Override
    public RecordBuffer bufferFor(int layersAhead, int part, long f) {
      int owner = part % outboxes.length;
      if (equals(owners.get(owner))) {
        return table.bufferFor(layersAhead, part, f);
      } else if (outboxes[owner].size() == MAIL_BATCH) {
        send(owner);
      }
      return outboxes[owner];
    }

    @Override
    public void expanded(long[] node, boolean relay) {
      table.expanded(node, relay);
    }

    private void checkRoom() {
      if (!table.makeRoom()) {
        full = true;
      }
    }

    private void send(int owner) {
      owners.get(owner).inbox.send(outboxes[owner]);
      outboxes[owner] = new RecordBuffer(search.nodes().layout);
    }
  }
}
