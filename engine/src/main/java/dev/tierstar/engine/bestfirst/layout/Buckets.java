package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.storage.NodeStore;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.record.Region;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Deals states into buckets, each with an open, a closed and a holding region in the store.
 *
 * <p>A bucket is one part of a <em>slab</em> of layers. In a layered graph no move leads to an
 * earlier slab, so one pass over the slabs in order can expand all that lies within a bound. A slab
 * is one layer, unless that would make too many regions.
 */
public final class Buckets {
  /** Each region takes some RAM even while its records are on disk. */
  private static final int MOST = 1 << 14;

  public final int parts;
  private final int lastLayer;
  private final int thickness;

  public Buckets(int lastLayer, int parts) {
    this(lastLayer, parts, (int) ((long) lastLayer * parts / MOST) + 1);
  }

  /** Makes slabs of so many layers. */
  public Buckets(int lastLayer, int parts, int thickness) {
    this.lastLayer = lastLayer;
    this.parts = parts;
    this.thickness = thickness;
  }

  public int slabs() {
    return slabOf(lastLayer) + 1;
  }

  public int count() {
    return slabs() * parts;
  }

  public int slabOf(int layer) {
    return thickness == 1 ? layer : layer / thickness;
  }

  /** Returns the slab of a region, or of its draft. */
  public int slabOf(Region region) {
    return (int) (Math.max(region.index(), region.draft().index()) / parts);
  }

  public int firstLayer(int slab) {
    return slab * thickness;
  }

  public int lastLayer(int slab) {
    return Math.min(lastLayer, firstLayer(slab + 1) - 1);
  }

  public int of(int layer, int part) {
    return slabOf(layer) * parts + part;
  }

  public IntStream inSlab(int slab) {
    return IntStream.range(slab * parts, (slab + 1) * parts);
  }

  public static List<Region> regions(int bucket) {
    return List.of(Region.open(bucket), Region.closed(bucket), Region.holding(bucket));
  }

  /**
   * Passes on the open nodes of an open or holding region, but for those that have a later version
   * in their bucket's other lists. The array is only lent.
   */
  public static void forEachOpen(
      NodeStore store, Nodes nodes, Region region, Consumer<long[]> action) {
    long bucket = region.index();
    boolean holding = region.kind() == Region.Kind.HOLDING;
    Region sibling = holding ? Region.open(bucket) : Region.holding(bucket);
    Cursor rivals =
        store
            .view(List.of(sibling, Region.closed(bucket)), Long.MIN_VALUE, Long.MAX_VALUE)
            .cursor();
    boolean more = rivals.next();
    for (Cursor own = store.view(region).cursor(); own.next(); ) {
      long[] node = own.record();
      while (more && Arrays.compare(rivals.record(), 0, nodes.g, node, 0, nodes.g) < 0) {
        more = rivals.next();
      }
      int order = more ? Arrays.compare(rivals.record(), node) : 1;
      if ((order > 0 || (order == 0 && !holding)) && nodes.f(node) != Nodes.CLOSED) {
        action.accept(node);
      }
    }
  }
}
