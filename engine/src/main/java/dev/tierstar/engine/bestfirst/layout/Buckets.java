package dev.tierstar.engine.bestfirst.layout;

import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.record.Region;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Deals states into buckets, each with an open, a closed and a holding region in the store.
 *
 * <p>A bucket is one part of a <em>slab</em> of layers. No move leads to an earlier slab, so one
 * pass over the slabs in order can expand all that lies within a bound. A slab is one layer, unless
 * that would make too many regions.
 */
public final class Buckets {
  /** Each region takes some RAM even while its records are on disk. */
  private static final int MOST = 1 << 14;

  public final Partition partition;
  private final int lastLayer;
  private final int parts;
  private final int thickness;

  public Buckets(Problem problem, Partition partition) {
    this(problem, partition, (int) ((long) problem.lastLayer() * partition.parts() / MOST) + 1);
  }

  /** Makes slabs of so many layers. */
  public Buckets(Problem problem, Partition partition, int thickness) {
    this.partition = partition;
    this.lastLayer = problem.lastLayer();
    this.parts = partition.parts();
    this.thickness = thickness;
  }

  public int slabs() {
    return slabOf(lastLayer) + 1;
  }

  public int slabOf(int layer) {
    return layer / thickness;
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
}
