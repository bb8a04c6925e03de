package dev.tierstar.cluster;

import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Setting;
import dev.tierstar.engine.report.RunFigures;
import dev.tierstar.engine.search.Attempt;
import dev.tierstar.engine.search.Endpoints;
import dev.tierstar.engine.search.SearchAlgorithm;
import dev.tierstar.engine.search.SearchContext;
import dev.tierstar.engine.search.SearchStatus;
import dev.tierstar.engine.search.StopRule;
import dev.tierstar.engine.status.Status;
import dev.tierstar.engine.sweep.Layers;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.block.Cursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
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
 * The exact sweep, epoch by epoch: on the driver while the frontier is small, and otherwise on
 * Spark.
 */
final class SparkSweep implements SearchAlgorithm {
  private static final int LONGEST_EPOCH = 32;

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
  private final CheckpointDirectory directory;
  private final Descriptor descriptor;
  private final Tuning tuning;
  private final Map<String, Long> figures = new LinkedHashMap<>();
  private final AtomicLong shuffleBytes = new AtomicLong();

  private SparkEpoch.@Nullable Broadcasts broadcasts;
  private int epochLength = 1;

  SparkSweep(
      JavaSparkContext spark, CheckpointDirectory directory, Descriptor descriptor, Tuning tuning) {
    this.spark = spark;
    this.directory = directory;
    this.descriptor = descriptor;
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

  /** Returns the standard catalog, with this in place of the sweep. */
  Catalog catalog() {
    // The tables are broadcast whole, so they must fit in RAM.
    return Catalog.STANDARD
        .with(Catalog.SWEEP, options -> this)
        .with(new Policy(Map.of(Setting.SPILL, 1.0)));
  }

  @Override
  public Attempt solve(SearchContext context, Bound bound, long limit, StopRule stopRule) {
    return Attempt.ended(prove(context, bound, limit), null);
  }

  /** The executors and the checkpoints know only the whole problem. */
  @Override
  public boolean solvesSubproblems() {
    return false;
  }

  private boolean prove(SearchContext context, Bound bound, long limit) {
    TaskInputs inputs = new TaskInputs(descriptor, bound);
    try {
      LayerFiles layerFiles =
          new LayerFiles(directory.location(), spark.hadoopConfiguration(), inputs.layers());
      Optional<Epoch> saved = directory.lastEpoch();
      if (saved.isPresent()) {
        figures.put(RunFigures.EXPANDED_BEFORE_RESUME, saved.get().expanded());
        // States above the limit of an earlier run are gone, so that limit stays in force.
        boolean reached =
            sweep(context, inputs, layerFiles, saved.get(), Math.min(limit, saved.get().limit()));
        if (reached || limit <= saved.get().limit()) {
          return reached;
        }
        directory.clear();
      }
      Epoch opening = new DriverEpoch(inputs, context.pool(), layerFiles).opening(limit);
      directory.commit(opening);
      return sweep(context, inputs, layerFiles, opening, limit);
    } catch (IOException | UncheckedIOException e) {
      context.pool().poll();
      throw new SearchException(
          "the sweep failed: " + e.getMessage() + "; mend that, and submit it again to carry on",
          e);
    } finally {
      broadcasts = null;
    }
  }

  @Override
  public Map<String, Long> figures() {
    figures.put("shuffleBytes", shuffleBytes.get());
    return figures;
  }

  private boolean sweep(
      SearchContext context, TaskInputs inputs, LayerFiles layerFiles, Epoch from, long limit)
      throws IOException {
    SearchStatus status = context.status();
    int lastLayer = context.problem().lastLayer();
    Epoch epoch = from;
    for (note(context, epoch, lastLayer);
        epoch.end() < lastLayer && epoch.output().liveRecords() > 0;
        note(context, epoch, lastLayer)) {
      boolean small = epoch.output().liveRecords() < tuning.driverStates;
      epoch =
          small
              ? new DriverEpoch(inputs, context.pool(), layerFiles)
                  .run(epoch, limit, tuning.driverStates, tuning.checkpointEvery)
              : onSpark(context, inputs, epoch, limit);
      directory.commit(epoch);
      figures.merge(
          small ? "driverLayers" : "sparkLayers", (long) epoch.end() - epoch.first(), Long::sum);
    }
    Layers layers = inputs.layers();
    Optional<long[]> end =
        layers.cheapestEnd(
            layerFiles.view(layers.live, epoch.output().live()).cursor(),
            Endpoints.whole(context.problem()),
            limit);
    if (end.isPresent()) {
      status.enter("walking back");
      long cost = end.get()[layers.g];
      context
          .findings()
          .optimum(
              layers.walkBack(
                  layers.keys.state(end.get(), 0, lastLayer, cost),
                  new FinishedLayers(directory, layerFiles, layers)),
              cost);
    }
    return end.isPresent();
  }

  private Epoch onSpark(SearchContext context, TaskInputs inputs, Epoch before, long limit)
      throws IOException {
    long began = System.nanoTime();
    if (broadcasts == null) {
      broadcasts =
          new SparkEpoch.Broadcasts(
              spark.broadcast(inputs),
              spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())),
              directory.location());
    }
    Problem problem = context.problem();
    long live = before.output().liveRecords();
    int tasks = tuning.tasks > 0 ? tuning.tasks : spark.defaultParallelism();
    Ranges ranges =
        Ranges.balanced(
            before,
            (int) Math.max(tasks, live / MOST_STATES_PER_RANGE),
            problem,
            inputs.layers().keys);
    Epoch epoch =
        new SparkEpoch(spark, broadcasts, ranges, problem.size())
            .run(
                before,
                Math.min(problem.lastLayer(), before.end() + epochLength),
                limit,
                context.pool()::poll);
    Duration took = Duration.ofNanos(System.nanoTime() - began);

    // An epoch's ranges are fixed at its start, so a frontier that swells needs short epochs.
    boolean swelling = epoch.output().liveRecords() > Math.max(2 * live, MOST_STATES_PER_RANGE / 8);
    if (swelling || took.compareTo(tuning.checkpointEvery) > 0) {
      epochLength = Math.max(1, epochLength / 2);
    } else if (took.multipliedBy(2).compareTo(tuning.checkpointEvery) < 0) {
      epochLength = Math.min(LONGEST_EPOCH, 2 * epochLength);
    }
    figures.merge("sparkGenerated", epoch.output().generated(), Long::sum);
    figures.merge("sparkMillis", took.toMillis(), Long::sum);
    return epoch;
  }

  private static void note(SearchContext context, Epoch epoch, int lastLayer) {
    SearchStatus status = context.status();
    status.expanded.add(epoch.expanded() - status.expanded.sum());
    status.generated.add(epoch.generated() - status.generated.sum());
    status.holding(epoch.output().liveRecords());
    context.findings().noneBelow(epoch.lowerBound());
    status.enter(new Status.Phase("sweep, layer %d of %d", epoch.end(), lastLayer));
  }

  /**
   * Finds finished records in a checkpoint directory, for the walk back. It reads one layer file a
   * step.
   */
  private static final class FinishedLayers implements Layers.Archive {
    private final CheckpointDirectory directory;
    private final LayerFiles layerFiles;
    private final Layers layers;
    private @Nullable Epoch epoch;

    FinishedLayers(CheckpointDirectory directory, LayerFiles layerFiles, Layers layers) {
      this.directory = directory;
      this.layerFiles = layerFiles;
      this.layers = layers;
    }

    @Override
    public Cursor read(int layer, long from, long through) {
      try {
        if (epoch == null || layer < epoch.first() || layer >= epoch.end()) {
          epoch = directory.epochOf(layer);
        }
        List<LayerFile> holding =
            epoch.output().finished().stream()
                .filter(
                    layerFile ->
                        layerFile.layer() == layer
                            && layerFile.first() <= through
                            && layerFile.last() >= from)
                .toList();
        return layerFiles.view(layers.finished, holding).cursor(from, through);
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }
}
