package dev.tierstar.cluster.batch;

import static java.util.Objects.requireNonNull;

import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.SearchException;
import dev.tierstar.engine.checkpoint.Identity;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Preparation;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.tools.batch.FileBatch;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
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
  private final Preparation preparation;
  private final FamilyTask.Terms terms;
  private final Cancellation cancellation;
  private final Map<FileBatch.Slot, JavaFutureAction<List<String>>> running = new LinkedHashMap<>();

  SparkBatch(
      JavaSparkContext spark,
      Preparation preparation,
      FamilyTask.Terms terms,
      Cancellation cancellation) {
    this.spark = spark;
    this.preparation = preparation;
    this.terms = terms;
    this.cancellation = cancellation;
  }

  /** Returns when every family has its outcome, or the batch is cancelled. */
  void run(List<? extends FileBatch.Slot> families) {
    Iterator<? extends FileBatch.Slot> waiting = families.iterator();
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

  private void submit(FileBatch.Slot family) {
    String task;
    try {
      task = taskOf(family).toJson();
    } catch (InputException | UncheckedIOException e) {
      family.failed(e);
      return;
    }
    running.put(family, spark.parallelize(List.of(task), 1).map(FamilyTask::run).collectAsync());
  }

  private FamilyTask taskOf(FileBatch.Slot family) {
    List<String> warnings = new ArrayList<>();
    List<Sequence> sequences = family.sequences(warnings::add);
    Preparation.Prepared input = preparation.apply(sequences, warnings::add);
    Problem problem =
        new Problem(input.sequences(), family.costs(preparation.alphabet(sequences)).orElseThrow());
    return new FamilyTask(
        new Identity(problem, Map.of(), 1, input.genes(), List.of()).toJson(), warnings, terms);
  }

  private void collect(FileBatch.Slot family) {
    JavaFutureAction<List<String>> job = requireNonNull(running.get(family));
    if (!job.isDone() || cancellation.isCancelled()) {
      return;
    }
    running.remove(family);
    try {
      FamilyTask.deliver(job.get().get(0), family);
    } catch (ExecutionException e) {
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      family.failed(new SearchException("Spark gave the family up: " + cause, e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      cancellation.cancel();
    }
  }
}
