package dev.tierstar.engine.bestfirst.graph;

import dev.tierstar.engine.bestfirst.layout.Archive;
import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Form;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.search.SearchResources;
import dev.tierstar.engine.status.Status;
import java.util.List;

/**
 * One best-first search of one graph: what its forms in RAM and on disk share.
 *
 * @param cutoff how far above a node's own F its successors may be and still be stored
 * @param deletes whether it forgets the closed nodes that no open one can reach
 */
public record Search(
    SearchResources resources,
    Graph graph,
    Goal goal,
    Buckets buckets,
    long cutoff,
    boolean deletes,
    Counts counts) {

  public Search(
      SearchResources resources, Graph graph, long cutoff, boolean deletes, Counts counts) {
    this(
        resources,
        graph,
        new Goal(graph),
        new Buckets(graph.lastLayer(), graph.parts()),
        cutoff,
        deletes,
        counts);
  }

  public Nodes nodes() {
    return graph.nodes();
  }

  /** Nodes with a greater f are not stored. */
  public long limit() {
    return graph.limit();
  }

  /** Notes that no node with a lower f than this waits anywhere. */
  public void reached(long leastF) {
    Status status = resources.status();
    if (graph.isWhole()) {
      resources.noneBelow().accept(Math.min(Math.min(leastF, goal.cost()), limit() + 1));
      status.enter(new Status.Phase("best-first, f %d", status.lowerBound(), 0));
    }
  }

  public int bucketOf(long[] node) {
    return buckets.of(graph.layerOf(node, 0), graph.partOf(node, 0));
  }

  /** Returns the nodes that are in the store's regions. */
  public Archive stored() {
    return Archive.of(resources.store(), graph.pointMask(), key -> Buckets.regions(bucketOf(key)));
  }

  /** Returns nodes that lead from the start to the goal, which must have been found. */
  public List<long[]> ancestry(Archive archive) {
    return goal.ancestry(archive, deletes);
  }

  /** Commits a checkpoint. All nodes must be in the store's regions. */
  public void save() {
    resources.checkpoints().save(Form.of(nodes()).within(limit()));
  }
}
