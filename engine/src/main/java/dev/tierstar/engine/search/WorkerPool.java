package dev.tierstar.engine.search;

import dev.tierstar.model.lattice.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and its workers.
 *
 * <p>A sweep has thousands of layers that can each take well under a millisecond, so an idle worker
 * spins briefly before it sleeps. Tasks are claimed, never assigned, so one that sleeps delays
 * nothing.
 */
public final class WorkerPool implements Workers, AutoCloseable {
  private static final long SPIN_NANOS = 60_000;
  private static final long NAP_NANOS = 20_000_000;

  private final Thread caller = Thread.currentThread();
  private final int threads;
  private final IntSupplier threadsFree;
  private final BooleanSupplier shouldStop;
  private final Runnable tick;
  private final List<Worker> workers = new ArrayList<>();
  private volatile Round round = new Round(0, task -> {});
  private volatile boolean closed;
  private volatile boolean inRound;
  private long parallelNanos;

  /** {@code tick} runs often, and on the calling thread only. */
  public WorkerPool(int threads, BooleanSupplier shouldStop, Runnable tick) {
    this(threads, () -> threads, shouldStop, tick);
  }

  /** For a search that shares its cores. {@code threadsFree} gives how many it may use just now. */
  public WorkerPool(
      int threads, IntSupplier threadsFree, BooleanSupplier shouldStop, Runnable tick) {
    this.threadsFree = threadsFree;
    this.threads = threads;
    this.shouldStop = shouldStop;
    this.tick = tick;
  }

  @Override
  public int threads() {
    return threads;
  }

  /**
   * Returns the current thread's number, below {@link #threads}. The caller may be another pool's
   * worker.
   */
  public int threadIndex() {
    return Thread.currentThread() instanceof Worker worker && !worker.equals(caller)
        ? worker.number
        : 0;
  }

  /** Returns the time for which it has had tasks for more than one thread. */
  public Duration parallelTime() {
    return Duration.ofNanos(parallelNanos);
  }

  /**
   * Tasks start in order. If one throws, no more start, and this throws the same once all end. A
   * task's own tasks run on its thread.
   */
  @Override
  public void forEach(int count, IntConsumer task) {
    int helpers = Math.min(Math.min(threads, count), threadsFree.getAsInt()) - 1;
    if (helpers <= 0 || inRound) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    Round current = new Round(count, task);
    long began = System.nanoTime();
    inRound = true;
    round = current;
    while (workers.size() < helpers) {
      workers.add(new Worker(workers.size() + 1));
      workers.get(workers.size() - 1).start();
    }
    for (Worker worker : workers.subList(0, helpers)) {
      if (worker.asleep) {
        LockSupport.unpark(worker);
      }
    }
    current.work();
    awaitEnd(current);
    round = new Round(0, unused -> {});
    inRound = false;
    parallelNanos += System.nanoTime() - began;
    current.rethrow();
  }

  /**
   * Returns the results of a task on each item, in their order. If there are too few to keep every
   * thread busy, they run in turn, and each has all the threads for its own tasks.
   */
  @Override
  public <T, R> List<R> map(List<T> items, Function<T, R> task) {
    return items.size() < 2 * threads
        ? Workers.SERIAL.map(items, task)
        : Workers.super.map(items, task);
  }

  @Override
  public void poll() {
    if (Thread.currentThread().equals(caller)) {
      tick.run();
    }
    if (shouldStop.getAsBoolean() || round.failure.get() != null) {
      throw new Stopped();
    }
  }

  @Override
  public void close() {
    closed = true;
    workers.forEach(LockSupport::unpark);
  }

  private void awaitEnd(Round current) {
    long spinUntil = System.nanoTime() + SPIN_NANOS;
    while (current.unfinished.get() > 0) {
      if (System.nanoTime() < spinUntil) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(NAP_NANOS);
        current.attempt(unused -> tick.run(), 0);
      }
    }
  }

  private final class Round {
    final AtomicInteger unfinished;
    final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private final AtomicInteger next = new AtomicInteger();
    private final int count;
    private final IntConsumer task;

    Round(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      this.unfinished = new AtomicInteger(count);
    }

    boolean hasWork() {
      return next.get() < count;
    }

    void work() {
      for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
        if (failure.get() == null) {
          attempt(task, i);
        }
        if (unfinished.decrementAndGet() == 0 && !Thread.currentThread().equals(caller)) {
          LockSupport.unpark(caller);
        }
      }
    }

    /** A real failure outranks the stop that it causes in the other threads. */
    void attempt(IntConsumer action, int argument) {
      try {
        action.accept(argument);
      } catch (RuntimeException | Error thrown) {
        failure.updateAndGet(first -> first == null || first instanceof Stopped ? thrown : first);
      }
    }

    void rethrow() {
      Throwable thrown = failure.get();
      if (thrown instanceof Error error) {
        throw error;
      } else if (thrown != null) {
        throw (RuntimeException) thrown;
      }
    }
  }

  private final class Worker extends Thread {
    final int number;
    volatile boolean asleep;

    Worker(int number) {
      super("tierstar-" + number);
      this.number = number;
      setDaemon(true);
    }

    @Override
    public void run() {
      long idleSince = System.nanoTime();
      while (!closed) {
        if (round.hasWork()) {
          round.work();
          idleSince = System.nanoTime();
        } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          asleep = true;
          if (!round.hasWork() && !closed) {
            LockSupport.park();
          }
          asleep = false;
          idleSince = System.nanoTime();
        }
      }
    }
  }
}
