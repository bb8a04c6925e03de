package dev.tierstar.cluster.batch;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.tierstar.command.RemoteFamily;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.config.MemoryPlan;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Sends each family to Spark as a job of its own, and writes each as soon as it is back. So a
 * killed driver loses only the families that were under way, and Spark gives those of a lost
 * executor to another.
 */
final class SparkBatch {
  private static final Duration POLL = Duration.ofMillis(10);

  /** So many families for each core are under way, so that no core waits for the driver. */
  private static final int AHEAD = 2;

  private final JavaSparkContext spark;

  private final Cancellation cancellation;
  private final Map<RemoteFamily, JavaFutureAction<List<String>>> running = new LinkedHashMap<>();

  SparkBatch(JavaSparkContext spark, Cancellation cancellation) {

    this.spark = spark;

    this.cancellation = cancellation;
  }

  /** Returns when every family has its outcome, or the batch is cancelled. */
  void run(List<RemoteFamily> families) {
    Iterator<RemoteFamily> waiting = families.iterator();
    try {
      while (!cancellation.isCancelled() && (waiting.hasNext() || !running.isEmpty())) {
        if (waiting.hasNext() && running.size() < AHEAD * spark.defaultParallelism()) {
          submit(waiting.next());
        } else {
          LockSupport.parkNanos(POLL.toNanos());
        }
        List.copyOf(running.keySet()).forEach(this::collect);
      }
    } catch (IllegalStateException e) {
      // A signal also stops Spark, by a hook of its own.
      if (!cancellation.isCancelled()) {
        throw new SearchException("Spark has stopped; submit the batch again to finish it", e);
      }
    }
  }

  private void submit(RemoteFamily family) {
    family
        .task()
        .ifPresent(
            task ->
                running.put(
                    family,
                    spark.parallelize(List.of(task), 1).map(SparkBatch::align).collectAsync()));
  }

  /** Runs on an executor, whose tasks share half its heap. */
  private static String align(String task) {
    SparkConf settings = SparkEnv.get().conf();
    int cores = coresOfExecutor(settings, Runtime.getRuntime().availableProcessors());
    int threads = (int) Math.max(1, settings.getDouble("spark.task.cpus", 1));
    MemoryPlan memory = MemoryPlan.of(Optional.empty()).divided(2 * Math.max(1, cores / threads));
    return RemoteFamily.run(task, threads, memory, TaskContext.get()::isInterrupted);
  }

  /**
   * Unless they are set, an executor has one core on YARN and Kubernetes, and all of its node's
   * under Spark's own manager. A local master names them itself.
   */
  static int coresOfExecutor(SparkConf settings, int ofNode) {
    String master = settings.get("spark.master", "");
    Matcher local = Pattern.compile("local(\\[(\\d+|\\*).*)?").matcher(master);
    if (local.matches()) {
      String threads = requireNonNullElse(local.group(2), "1");
      return threads.equals("*") ? ofNode : Integer.parseInt(threads);
    }
    return settings.getInt("spark.executor.cores", master.matches("yarn|k8s:.*") ? 1 : ofNode);
  }

  private void collect(RemoteFamily family) {
    JavaFutureAction<List<String>> job = requireNonNull(running.get(family));
    if (!job.isDone() || cancellation.isCancelled()) {
      return;
    }
    running.remove(family);
    try {
      family.take(job.get().get(0));
    } catch (ExecutionException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      family.failed(new SearchException("Spark gave the family up: " + cause, e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancellation.cancel();
    }
  }
}
