package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Hashing;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.search.WorkerPool;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * PA-Star (Sundfeld and others 2018): each thread runs A* on the regions that it owns, and mails
 * the successors that belong to others.
 *
 * <p>Threads run freely within a round, on nodes near the least f. A round ends with all mail
 * delivered, so only then is the least f of the queues that of the whole search.
 */
public final class PaStar extends BestFirstSearch<PartitionedTables> {
  private static final int BATCHES_PER_ROUND = 64;

  /** A round takes the nodes within a typical gap, divided by this, of the least f. */
  private static final int WINDOWS_PER_GAP = 4;

  private final Hashing hashing;

  public PaStar(Options options) {
    Hashing.Hash hash = options.get(Option.HASH);
    this.hashing =
        new Hashing(
            hash, options.find(Option.HASH_SHIFT).orElse(hash == Hashing.Hash.ZORDER ? 12 : 0));
  }

  @Override
  public Optional<Hashing> hashing() {
    return Optional.of(hashing);
  }

  @Override
  PartitionedTables start(Search search, long[] root) {
    return new PartitionedTables(search, root);
  }

  @Override
  boolean searchInRam(Search search, PartitionedTables tables) {
    WorkerPool pool = search.resources().pool();
    long window = search.graph().typicalCost() / WINDOWS_PER_GAP;
    while (tables.goOn(search)) {
      if (tables.areFull()) {
        return false;
      }
      long upTo = Math.min(tables.leastF() + window, search.goal().cost() - 1);
      pool.forEach(pool.threads(), thread -> work(search, tables, tables.owner(thread), upTo));
      pool.forEach(pool.threads(), thread -> tables.owner(thread).receive());
    }
    return true;
  }

  @Override
  public Set<String> takes() {
    return Set.of("upper-bound=none", "hash", "hash-shift");
  }

  @Override
  public Map<String, String> settings(long typicalCost) {
    return Map.of(
        "hash", Option.word(hashing.hash()), "hash-shift", Integer.toString(hashing.shift()));
  }

  private static void work(
      Search search, PartitionedTables tables, PartitionedTables.Owner owner, long upTo) {
    OpenClosedTable table = owner.table;
    for (int batch = 0;
        batch < BATCHES_PER_ROUND && table.leastF() <= upTo && !tables.areFull();
        batch++) {
      for (int slot : table.popBest()) {
        long[] node = table.read(slot);
        if (!search.goal().takes(node)) {
          owner.expansion.addPoint(node, search.nodes().f(node));
        }
      }
      owner.expansion.run();
      table.relaxSuccessors();
      owner.receive();
    }
    owner.sendAll();
  }
}
