package dev.tierstar.cluster;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/**
 * The tasks that have begun since this was made, and not ended. Spark reports a cancelled or failed
 * job as over while its tasks still run, and never deletes what they write after their shuffle.
 */
final class RunningTasks extends SparkListener implements AutoCloseable {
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
      // A task that was launched as the job ended is announced after it, so this always waits once.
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
