package dev.tierstar.model.lattice;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The threads that a long computation may use, and its way of learning that it should stop. */
public interface Workers {
  /** Runs everything on the calling thread, and never stops early. */
  Workers SERIAL =
      new Workers() {
        @Override
        public int threads() {
          return 1;
        }

        @Override
        public void forEach(int count, IntConsumer task) {
          IntStream.range(0, count).forEach(task);
        }

        @Override
        public void poll() {}
      };

  int threads();

  /** Runs a task for each number below {@code count}, and returns when all have ended. */
  void forEach(int count, IntConsumer task);

  /** Throws if the computation should stop. Cheap enough to call every few microseconds. */
  void poll();

  /** Returns a task's result for each of some items, in their order. */
  default <T, R> List<R> map(List<T> items, Function<T, R> task) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    forEach(items.size(), i -> results.set(i, task.apply(items.get(i))));
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }

  /** Takes two different numbers, the lower first. */
  interface PairTask {
    void run(int first, int second);
  }

  /**
   * Runs a task for each pair of numbers below {@code count}: by the first, and then the second.
   */
  default void forEachPair(int count, PairTask task) {
    forEach(
        count * count,
        pair -> {
          if (pair / count < pair % count) {
            poll();
            task.run(pair / count, pair % count);
          }
        });
  }

  /** As {@link #forEach}, with no more than so many tasks under way at once. */
  default void forEach(int count, int atOnce, IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    forEach(
        Math.min(count, Math.min(atOnce, threads())),
        lane -> {
          for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
            poll();
            task.accept(i);
          }
        });
  }
}
