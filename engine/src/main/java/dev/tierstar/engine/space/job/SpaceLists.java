package dev.tierstar.engine.space.job;

import dev.tierstar.engine.bestfirst.layout.Archive;
import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.space.graph.SpaceKeys;
import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.record.Region;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads the regions of a space's store, which takes none of the space's own code. */
public final class SpaceLists {

  /**
   * A node that waits to be expanded. Its F is the least f of the successors that it has yet to
   * store.
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Node(long[] state, int layer, long g, long f, long[] record) {}

  private final NodeStore store;
  private final SpaceKeys keys;
  private final Nodes nodes;
  private final boolean deletes;

  public SpaceLists(NodeStore store, SpaceSettings settings) {
    this.store = store;
    this.keys = settings.keys();
    this.nodes = keys.nodes(settings.links());
    this.deletes = settings.links() != Nodes.Links.NONE;
  }

  /** Passes on each node of a region that is open in its latest version. */
  public void forEachOpen(Region region, Consumer<Node> action) {
    if (region.kind() != Region.Kind.CLOSED) {
      Buckets.forEachOpen(
          store,
          nodes,
          region,
          node ->
              action.accept(
                  new Node(
                      keys.state(node),
                      keys.layerOf(node, 0),
                      node[nodes.g],
                      nodes.f(node),
                      node.clone())));
    }
  }

  /** Returns the states that lead to a node, unless the algorithm deletes some. */
  public Optional<List<long[]>> pathTo(Node node) {
    if (deletes) {
      return Optional.empty();
    }
    List<Region> all = store.regions();
    // A state's bucket goes by its heuristic, which may not be at hand.
    Archive archive = Archive.of(store, -1, key -> all);
    return Optional.of(
        Nodes.ancestry(node.record, at -> nodes.linkedFrom(at, archive)).stream()
            .map(keys::state)
            .toList());
  }
}
