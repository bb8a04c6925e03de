package dev.tierstar.cluster;

import dev.tierstar.engine.search.Stopped;
import dev.tierstar.storage.block.Packer;
import dev.tierstar.storage.block.View;
import dev.tierstar.storage.directory.StoreException;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.util.SerializableConfiguration;
import scala.Tuple2;
import scala.reflect.ClassTag;

/**
 * An epoch as one Spark job: a stage that reads the last checkpoint, one for each layer, and one
 * that writes the next. So no lineage is longer than an epoch, and a lost executor costs an epoch
 * at the most.
 */
final class SparkEpoch {
  private static final long POLL_MILLIS = 50;

  private final JavaSparkContext spark;
  private final Broadcasts broadcasts;
  private final TreeMap<Integer, RDD<Tuple2<Integer, ShuffleBlock>>> shuffles = new TreeMap<>();

  private final List<Stage<?>> stages = new ArrayList<>();
  private final Ranges ranges;
  private final int sequences;

  /** What every task is given. */
  record Broadcasts(
      Broadcast<TaskInputs> inputs, Broadcast<SerializableConfiguration> hadoop, String directory)
      implements Serializable {
    LayerFiles layerFiles() throws IOException {
      return new LayerFiles(directory, hadoop.value().value(), inputs.value().layers());
    }

    ShuffleWriter writer(Ranges ranges) {
      TaskContext task = TaskContext.get();
      return new ShuffleWriter(
          inputs.value(),
          ranges,
          () -> {
            if (task.isInterrupted()) {
              throw new Stopped();
            }
          });
    }
  }

  SparkEpoch(JavaSparkContext spark, Broadcasts broadcasts, Ranges ranges, int sequences) {
    this.spark = spark;
    this.broadcasts = broadcasts;
    this.ranges = ranges;
    this.sequences = sequences;
  }

  /**
   * Expands the layers from the end of one epoch up to {@code end}. {@code poll} throws to cancel.
   */
  Epoch run(Epoch before, int end, long limit, Runnable poll) throws IOException {
    int first = before.end();
    try {
      shuffle(first - 1, recut(spark, broadcasts, ranges, before));
      for (int layer = first; layer < end; layer++) {
        Stage<Tuple2<Integer, ShuffleBlock>> stage =
            new Stage<>(
                shuffles.tailMap(layer - sequences),
                ranges.count(),
                expand(broadcasts, ranges, layer, limit));
        stages.add(stage);
        shuffle(layer, stage);
      }
      Stage<ExpansionOutput> last =
          new Stage<>(shuffles, ranges.count(), store(broadcasts, first, end));
      return before.then(end, limit, ExpansionOutput.sum(collect(last, poll)));
    } finally {
      deleteShuffles();
    }
  }

  private static RDD<Tuple2<Integer, ShuffleBlock>> recut(
      JavaSparkContext spark, Broadcasts broadcasts, Ranges ranges, Epoch before) {
    int layer = before.end() - 1;
    return spark
        .parallelize(before.output().live(), ranges.count())
        .flatMap(
            layerFile -> {
              View states =
                  broadcasts
                      .layerFiles()
                      .view(broadcasts.inputs.value().layers().live, List.of(layerFile));
              return address(
                      broadcasts.writer(ranges).recut(layer, layerFile.layer(), states.cursor()),
                      ranges)
                  .iterator();
            })
        .rdd();
  }

  private static Stage.Step<Tuple2<Integer, ShuffleBlock>> expand(
      Broadcasts broadcasts, Ranges ranges, int layer, long limit) {
    return (range, received) -> {
      View states =
          Packer.view(
              broadcasts.inputs.value().layers().live, ShuffleBlock.packs(received.live(layer)));
      return address(
          broadcasts.writer(ranges).expand(layer, limit, range, states.cursor()), ranges);
    };
  }

  private static Stage.Step<ExpansionOutput> store(Broadcasts broadcasts, int first, int end) {
    return (range, received) ->
        List.of(
            broadcasts
                .layerFiles()
                .write(first, end, broadcasts.inputs.value().problem().size(), received));
  }

  private static List<Tuple2<Integer, ShuffleBlock>> address(
      List<ShuffleBlock> blocks, Ranges ranges) {
    return blocks.stream()
        .map(
            block ->
                new Tuple2<>(Stage.partition(block.ahead(), block.range(), ranges.count()), block))
        .toList();
  }

  /** A small whole number is its own hash, so each key is its partition. */
  private void shuffle(int layer, RDD<Tuple2<Integer, ShuffleBlock>> blocks) {

    ClassTag<ShuffleBlock> values = ClassTag.apply(ShuffleBlock.class);
    shuffles.put(
        layer,
        new ShuffledRDD<Integer, ShuffleBlock, ShuffleBlock>(
            blocks,
            new HashPartitioner((sequences + 1) * ranges.count()),
            ClassTag.apply(Integer.class),
            values,
            values));
  }

  /**
   * Left alone, shuffle files stay until the driver happens to collect garbage. Spark's clean-up
   * follows every path through a lineage, and here their number is exponential, so that is cut
   * first.
   */
  private void deleteShuffles() {
    if (!spark.sc().isStopped()) {
      stages.forEach(Stage::forgetParents);
      shuffles.values().forEach(shuffle -> shuffle.cleanShuffleDependencies(false));
    }
  }

  private List<ExpansionOutput> collect(Stage<ExpansionOutput> last, Runnable poll)
      throws IOException {
    try (RunningTasks tasks = RunningTasks.watch(spark.sc())) {
      JavaFutureAction<List<ExpansionOutput>> job = last.toJavaRDD().collectAsync();
      try {
        return await(job, poll);
      } catch (IOException | RuntimeException e) {
        tasks.end(job);
        throw e;
      }
    }
  }

  private static List<ExpansionOutput> await(
      JavaFutureAction<List<ExpansionOutput>> job, Runnable poll) throws IOException {
    try {
      while (true) {
        try {
          return job.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
          poll.run();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Stopped();
    } catch (ExecutionException e) {
      // A signal stops Spark too, and that is no failure.
      poll.run();
      throw failure(e);
    }
  }

  /** Spark's own message is a stack trace; the root cause is the line that a user needs. */
  private static IOException failure(ExecutionException e) {
    Throwable cause = e;
    while (cause.getCause() != null && !(cause instanceof StoreException)) {
      cause = cause.getCause();
    }
    if (cause instanceof StoreException damage) {
      throw damage;
    }
    return new IOException(cause.toString().lines().findFirst().orElse(""), e);
  }

  /**
   * The tasks that have begun since this was made, and not ended. Spark reports a cancelled or
   * failed job as over while its tasks still run, and never deletes what they write after their
   * shuffle.
   */
  private static final class RunningTasks extends SparkListener implements AutoCloseable {
    /** Tasks heed a cancellation within moments, so one that takes this long is out of reach. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final long POLL_MILLIS = 50;

    private final SparkContext spark;
    private final Set<Long> running = new HashSet<>();
    private final Set<Integer> endedJobs = new HashSet<>();

    private RunningTasks(SparkContext spark) {
      this.spark = spark;
    }

    static RunningTasks watch(SparkContext spark) {
      RunningTasks tasks = new RunningTasks(spark);
      spark.addSparkListener(tasks);
      return tasks;
    }

    /** Cancels a job, and waits for its tasks. */
    synchronized void end(JavaFutureAction<?> job) {
      job.cancel(false);
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      try {
        // A task that was launched as the job ended is announced after it, so this always waits
        // once.
        do {
          TimeUnit.MILLISECONDS.timedWait(this, POLL_MILLIS);
        } while (!(endedJobs.containsAll(job.jobIds()) && running.isEmpty())
            && !spark.isStopped()
            && System.nanoTime() - deadline < 0);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public synchronized void onTaskStart(SparkListenerTaskStart task) {
      running.add(task.taskInfo().taskId());
    }

    @Override
    public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
      running.remove(task.taskInfo().taskId());
    }

    @Override
    public synchronized void onJobEnd(SparkListenerJobEnd job) {
      endedJobs.add(job.jobId());
    }

    @Override
    public void close() {
      spark.removeSparkListener(this);
    }
  }
}
