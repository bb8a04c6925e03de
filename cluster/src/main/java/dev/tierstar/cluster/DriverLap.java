package dev.tierstar.cluster;

import dev.tierstar.engine.search.Subproblem;
import dev.tierstar.engine.search.WorkerPool;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.Cursor;
import dev.tierstar.storage.Packer;
import dev.tierstar.storage.View;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A lap of layers too small to be worth a task, run on the driver's own threads. */
final class DriverLap implements Inbox {
  private static final int SMALLEST_RANGE = 700;
  private static final int RANGES_PER_THREAD = 4;
  private static final long MOST_FINISHED_BYTES = 32L << 20;

  private final Shipment shipment;
  private final WorkerPool pool;
  private final Bales bales;
  private final Courier[] couriers;
  private final Map<Integer, List<Parcel>> live = new HashMap<>();
  private final Map<Integer, List<Parcel>> finished = new HashMap<>();
  private long liveRecords;
  private long finishedBytes;

  DriverLap(Shipment shipment, WorkerPool pool, Bales bales) {
    this.shipment = shipment;
    this.pool = pool;
    this.bales = bales;
    this.couriers = new Courier[pool.threads()];
    Arrays.setAll(couriers, member -> new Courier(shipment, Ranges.WHOLE, pool::poll));
  }

  /** Returns the lap before the first, which leaves the start live. */
  Lap opening(long limit) throws IOException {
    new Packer()
        .pack(
            shipment.layers().seed(Subproblem.whole(shipment.problem()).from()),
            new long[0],
            (pack, range) -> live(0).add(new Parcel(1, range, pack, 0, 0)));
    return new Lap(Lap.OPENING, 0, limit, 0, 0, bales.write(Lap.OPENING, 0, 1, this));
  }

  /** Expands at least one layer, and goes on until this many states are live or the time is up. */
  Lap run(Lap before, long limit, long mostStates, Duration time) throws IOException {
    long began = System.nanoTime();
    for (Bale bale : before.haul().live()) {
      live(bale.layer()).add(new Parcel(1, 0, bales.read(bale), 0, 0));
      liveRecords += bale.records();
    }
    Problem problem = shipment.problem();
    int layer = before.end();
    do {
      expand(layer++, limit);
    } while (layer < problem.lastLayer()
        && liveRecords < mostStates
        && finishedBytes < MOST_FINISHED_BYTES
        && System.nanoTime() - began < time.toNanos());
    return before.then(layer, limit, bales.write(before.end(), layer, problem.size(), this));
  }

  @Override
  public List<Parcel> live(int layer) {
    return live.computeIfAbsent(layer, unused -> new ArrayList<>());
  }

  @Override
  public List<Parcel> finished(int layer) {
    return finished.computeIfAbsent(layer, unused -> new ArrayList<>());
  }

  private void expand(int layer, long limit) {
    View states = Packer.view(shipment.layers().live, Parcel.packs(live(layer)));
    live.remove(layer);
    liveRecords -= states.records();
    int ranges =
        (int)
            Math.min(states.records() / SMALLEST_RANGE, (long) RANGES_PER_THREAD * pool.threads());
    long[] cuts = states.cuts(Math.max(1, ranges), shipment.layers().keys.pointMask());
    pool.forEach(
        cuts.length + 1,
        range -> {
          Cursor cursor =
              states.cursor(
                  range == 0 ? Long.MIN_VALUE : cuts[range - 1],
                  range == cuts.length ? Long.MAX_VALUE : cuts[range] - 1);
          deliver(layer, couriers[pool.threadIndex()].expand(layer, limit, 0, cursor));
        });
  }

  private synchronized void deliver(int layer, List<Parcel> parcels) {
    for (Parcel parcel : parcels) {
      if (parcel.ahead() == 0) {
        finished(layer).add(parcel);
        finishedBytes += parcel.pack().length;
      } else {
        live(layer + parcel.ahead()).add(parcel);
        liveRecords += Packer.view(shipment.layers().live, List.of(parcel.pack())).records();
      }
    }
  }
}
