package dev.tierstar.cluster;

import dev.tierstar.engine.search.Subproblem;
import dev.tierstar.engine.sweep.LayerExpansion;
import dev.tierstar.engine.sweep.Layers;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.Cursor;
import dev.tierstar.storage.Packer;
import dev.tierstar.storage.RecordBuffer;
import dev.tierstar.storage.Region;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the engine's layer expansion, and addresses what comes out. One serves one thread. */
final class Courier implements LayerExpansion.Output {
  private static final long WORKSPACE = 32L << 20;
  private static final int RECORDS_PER_PARCEL = 1 << 16;

  private final Shipment shipment;
  private final Ranges ranges;
  private final Runnable poll;
  private final Packer packer = new Packer();

  private @Nullable LayerExpansion expansion;
  private List<Parcel> parcels = new ArrayList<>();
  private int layer;
  private int ownRange;
  private long expanded;
  private long generated;

  /** {@code poll} is called often, and throws to stop the work. */
  Courier(Shipment shipment, Ranges ranges, Runnable poll) {
    this.shipment = shipment;
    this.ranges = ranges;
    this.poll = poll;
  }

  /** Expands one range of a layer. The finished records stay with that range. */
  List<Parcel> expand(int at, long limit, int range, Cursor states) {
    start(at, range);
    if (expansion == null) {
      Problem problem = shipment.problem();
      expansion =
          new LayerExpansion(
              problem,
              shipment.bound(),
              shipment.layers(),
              Subproblem.whole(problem).end(problem),
              WORKSPACE,
              this);
    }
    expansion.expand(LayerExpansion.Task.exact(at, limit), states);
    parcels.add(new Parcel(0, range, new byte[0], expanded, generated));
    return parcels;
  }

  /** Cuts a later layer's states by this lap's ranges, as if layer {@code at} had made them. */
  List<Parcel> recut(int at, int laterLayer, Cursor states) {
    start(at, 0);
    RecordBuffer buffer = new RecordBuffer(shipment.layers().live);
    while (states.next()) {
      buffer.append(states.record(), 0);
      if (buffer.size() == RECORDS_PER_PARCEL) {
        add(Layers.liveRegion(laterLayer), buffer);
      }
    }
    add(Layers.liveRegion(laterLayer), buffer);
    return parcels;
  }

  @Override
  public void add(Region region, RecordBuffer records) {
    if (region.kind() == Region.Kind.CLOSED) {
      packer.pack(
          records, new long[0], (pack, unused) -> parcels.add(new Parcel(0, ownRange, pack, 0, 0)));
    } else {
      int target = (int) region.index();
      packer.pack(
          records,
          ranges.cuts(target),
          (pack, range) -> parcels.add(new Parcel(target - layer, range, pack, 0, 0)));
    }
  }

  @Override
  public void worked(long work, long moreExpanded, long moreGenerated) {
    expanded += moreExpanded;
    generated += moreGenerated;
    poll.run();
  }

  private void start(int at, int range) {
    layer = at;
    ownRange = range;
    parcels = new ArrayList<>();
    expanded = 0;
    generated = 0;
  }
}
