package dev.tierstar.engine.bestfirst;

import dev.tierstar.engine.bestfirst.external.ExternalSearch;
import dev.tierstar.engine.bestfirst.graph.BucketWriter;
import dev.tierstar.engine.bestfirst.graph.Counts;
import dev.tierstar.engine.bestfirst.graph.Graph;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.layout.Form;
import dev.tierstar.engine.bestfirst.layout.Hashing;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.search.SearchResources;
import dev.tierstar.engine.search.Stopped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the best-first algorithms share, on any graph. Each searches in RAM in its own way for as
 * long as it has room, and goes on as an {@link ExternalSearch} from there.
 *
 * @param <L> the algorithm's lists in RAM
 */
public abstract class BestFirstSearch<L extends RamLists> {
  private final Counts counts = new Counts();

  /** Returns lists that hold just a root. */
  abstract L start(Search search, long[] root);

  /**
   * Searches until {@link RamLists#goOn} says no more, or there is no room; says whether it ended.
   */
  abstract boolean searchInRam(Search search, L lists);

  /** Returns how far above a node's own F its successors may be and still be stored. */
  long cutoff(long typicalCost) {
    return ExpansionCutoff.NONE;
  }

  /** Returns how it deals each layer into regions, if it does. */
  public Optional<Hashing> hashing() {
    return Optional.empty();
  }

  /** Returns the links that it needs. It needs some only if it forgets closed nodes. */
  public Nodes.Links links() {
    return Nodes.Links.NONE;
  }

  /** Returns the options that it takes and others may not: a name, or {@code name=value}. */
  public Set<String> takes() {
    return Set.of("upper-bound=none");
  }

  /** Returns the values of its own options, defaults included. */
  public Map<String, String> settings(long typicalCost) {
    return Map.of();
  }

  /** Returns fields for the report. */
  public final Map<String, Long> figures() {
    return counts.figures();
  }

  /**
   * Returns the nodes of a cheapest path, with both ends; none if no path is within the graph's
   * limit.
   */
  public final List<long[]> solve(SearchResources resources, Graph graph) {
    Search search = search(resources, graph);
    return conclude(search, fromRoot(search));
  }

  /** As {@link #solve}, from a checkpoint whose regions have some form. */
  public final List<long[]> resume(SearchResources resources, Graph graph, Form form) {
    Search search = search(resources, graph);
    if (form != Form.of(graph.nodes()) || !BucketWriter.areDealt(search)) {
      BucketWriter.dealAgain(search);
    }
    return conclude(search, searchExternally(search, resources.status().lowerBound()));
  }

  private Search search(SearchResources resources, Graph graph) {
    return new Search(
        resources, graph, cutoff(graph.typicalCost()), links() != Nodes.Links.NONE, counts);
  }

  /** Returns nodes on the cheapest path, with both ends; none if there is no such path. */
  private List<long[]> fromRoot(Search search) {
    long[] root = search.graph().start();
    long floor = search.nodes().f(root);
    search.resources().store().clear();
    search.reached(floor);
    try (L lists = start(search, root)) {
      if (endsInRam(search, lists)) {
        if (search.resources().checkpoints().areKept()) {
          lists.save();
        }
        return search.goal().isSettled(lists.leastF()) ? search.ancestry(lists) : List.of();
      }
      floor = Math.min(lists.leastF(), search.goal().cost());
      lists.save();
    }
    return searchExternally(search, floor);
  }

  private boolean endsInRam(Search search, L lists) {
    try {
      return searchInRam(search, lists);
    } catch (Stopped e) {
      if (search.resources().checkpoints().areKept()) {
        lists.save();
        search.save();
      }
      throw e;
    } finally {
      counts.inRam(lists.size(), lists.bytes());
    }
  }

  private static List<long[]> searchExternally(Search search, long floor) {
    search.resources().status().goExternal();
    return ExternalSearch.run(search, floor) ? search.ancestry(search.stored()) : List.of();
  }

  private List<long[]> conclude(Search search, List<long[]> nodes) {
    if (nodes.isEmpty()) {
      return nodes;
    }
    search.resources().noneBelow().accept(search.goal().cost());
    search.resources().status().enter("walking back");
    List<long[]> path = new ArrayList<>(List.of(nodes.get(0)));
    connect(search, nodes, search.goal().cost(), path);
    return path;
  }

  /** Appends some nodes but the first, searching again between any that are not neighbours. */
  private void connect(Search search, List<long[]> nodes, long optimum, List<long[]> path) {
    SearchResources resources = search.resources().withoutCheckpoints();
    for (int i = 1; i < nodes.size(); i++) {
      long[] from = nodes.get(i - 1);
      long[] to = nodes.get(i);
      if (!search.deletes() || search.graph().areNeighbours(from, to)) {
        path.add(to);
        continue;
      }
      BestFirstSearch<?> solver = search.graph().shrinksTo(from, to) ? this : new AStar();
      Search stretch =
          solver.search(resources, search.graph().between(from, to, optimum, solver.links()));
      List<long[]> between = solver.fromRoot(stretch);
      if (between.isEmpty()) {
        throw new IllegalStateException("a stretch of the optimal path cannot be found again");
      }
      connect(stretch, between, optimum, path);
      resources.store().clear();
    }
  }
}
