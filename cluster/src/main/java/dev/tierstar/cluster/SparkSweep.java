package dev.tierstar.cluster;

import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.run.Identity;
import dev.tierstar.engine.run.Prover;
import dev.tierstar.engine.run.SearchResult;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.Subproblem;
import dev.tierstar.engine.sweep.Layers;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The exact sweep, lap by lap: on the driver while the frontier is small, and otherwise on Spark.
 */
final class SparkSweep implements Prover {
  private static final int LONGEST_LAP = 32;

  /** A task holds its range's blocks, and their successors', in memory. */
  private static final long MOST_STATES_PER_RANGE = 1 << 23;

  /**
   * What the user decides.
   *
   * @param tasks the least number of ranges that a layer is cut into
   * @param driverStates while fewer states than this are live, layers run on the driver
   */
  record Tuning(int tasks, long driverStates, Duration checkpointEvery) {}

  private final JavaSparkContext spark;
  private final Depot depot;
  private final Identity identity;
  private final Tuning tuning;
  private final Map<String, Long> figures = new LinkedHashMap<>();
  private final AtomicLong shuffleBytes = new AtomicLong();

  private SparkLap.@Nullable Kit kit;
  private int lapLength = 1;

  SparkSweep(JavaSparkContext spark, Depot depot, Identity identity, Tuning tuning) {
    this.spark = spark;
    this.depot = depot;
    this.identity = identity;
    this.tuning = tuning;
    Stream.of("driverLayers", "sparkLayers", "sparkGenerated", "sparkMillis")
        .forEach(name -> figures.put(name, 0L));
    spark
        .sc()
        .addSparkListener(
            new SparkListener() {
              @Override
              public void onStageCompleted(SparkListenerStageCompleted stage) {
                shuffleBytes.addAndGet(
                    stage.stageInfo().taskMetrics().shuffleWriteMetrics().bytesWritten());
              }
            });
  }

  @Override
  public boolean prove(SearchContext context, Bound bound, long limit) {
    Shipment shipment = new Shipment(identity, bound);
    try {
      Bales bales = new Bales(depot.location(), spark.hadoopConfiguration(), shipment.layers());
      Optional<Lap> saved = depot.lastLap();
      if (saved.isPresent()) {
        figures.put(SearchResult.EXPANDED_BEFORE_RESUME, saved.get().expanded());
        // States above the limit of an earlier run are gone, so that limit stays in force.
        boolean reached =
            sweep(context, shipment, bales, saved.get(), Math.min(limit, saved.get().limit()));
        if (reached || limit <= saved.get().limit()) {
          return reached;
        }
        depot.clear();
      }
      Lap opening = new DriverLap(shipment, context.pool(), bales).opening(limit);
      depot.commit(opening);
      return sweep(context, shipment, bales, opening, limit);
    } catch (IOException | UncheckedIOException e) {
      context.pool().poll();
      throw new SearchException(
          "the sweep failed: " + e.getMessage() + "; mend that, and submit it again to carry on",
          e);
    } finally {
      kit = null;
    }
  }

  @Override
  public Map<String, Long> figures() {
    figures.put("shuffleBytes", shuffleBytes.get());
    return figures;
  }

  private boolean sweep(SearchContext context, Shipment shipment, Bales bales, Lap from, long limit)
      throws IOException {
    SearchStatus status = context.status();
    int lastLayer = context.problem().lastLayer();
    Lap lap = from;
    for (note(status, lap, lastLayer);
        lap.end() < lastLayer && lap.haul().liveRecords() > 0;
        note(status, lap, lastLayer)) {
      boolean small = lap.haul().liveRecords() < tuning.driverStates;
      lap =
          small
              ? new DriverLap(shipment, context.pool(), bales)
                  .run(lap, limit, tuning.driverStates, tuning.checkpointEvery)
              : onSpark(context, shipment, lap, limit);
      depot.commit(lap);
      figures.merge(
          small ? "driverLayers" : "sparkLayers", (long) lap.end() - lap.first(), Long::sum);
    }
    Layers layers = shipment.layers();
    Optional<long[]> end =
        layers.cheapestEnd(
            bales.view(layers.live, lap.haul().live()).cursor(),
            Subproblem.whole(context.problem()),
            limit);
    if (end.isPresent()) {
      status.enter("walking back");
      long cost = end.get()[layers.g];
      status.prove(
          layers.walkBack(
              layers.keys.state(end.get(), 0, lastLayer, cost),
              new FinishedLayers(depot, bales, layers)),
          cost);
    }
    return end.isPresent();
  }

  private Lap onSpark(SearchContext context, Shipment shipment, Lap before, long limit)
      throws IOException {
    long began = System.nanoTime();
    if (kit == null) {
      kit =
          new SparkLap.Kit(
              spark.broadcast(shipment),
              spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())),
              depot.location());
    }
    Problem problem = context.problem();
    long live = before.haul().liveRecords();
    int tasks = tuning.tasks > 0 ? tuning.tasks : spark.defaultParallelism();
    Ranges ranges =
        Ranges.balanced(
            before,
            (int) Math.max(tasks, live / MOST_STATES_PER_RANGE),
            problem,
            shipment.layers().keys);
    Lap lap =
        new SparkLap(spark, kit, ranges, problem.size())
            .run(
                before,
                Math.min(problem.lastLayer(), before.end() + lapLength),
                limit,
                context.pool()::poll);
    Duration took = Duration.ofNanos(System.nanoTime() - began);

    // A lap's ranges are fixed at its start, so a frontier that swells needs short laps.
    boolean swelling = lap.haul().liveRecords() > Math.max(2 * live, MOST_STATES_PER_RANGE / 8);
    if (swelling || took.compareTo(tuning.checkpointEvery) > 0) {
      lapLength = Math.max(1, lapLength / 2);
    } else if (took.multipliedBy(2).compareTo(tuning.checkpointEvery) < 0) {
      lapLength = Math.min(LONGEST_LAP, 2 * lapLength);
    }
    figures.merge("sparkGenerated", lap.haul().generated(), Long::sum);
    figures.merge("sparkMillis", took.toMillis(), Long::sum);
    return lap;
  }

  private static void note(SearchStatus status, Lap lap, int lastLayer) {
    status.expanded.add(lap.expanded() - status.expanded.sum());
    status.generated.add(lap.generated() - status.generated.sum());
    status.holding(lap.haul().liveRecords());
    status.raise(lap.lowerBound());
    status.enter(new SearchStatus.Phase("sweep, layer %d of %d", lap.end(), lastLayer, Double.NaN));
  }
}
