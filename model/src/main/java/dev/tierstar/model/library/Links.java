package dev.tierstar.model.library;

import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pairs of some sequences that have a matrix: all of them, or a few for each. Immutable. */
public final class Links {
  /** By sequence: itself and its partners, in rising order. */
  private final int[][] circles;

  private final long count;

  private Links(int[][] circles) {
    this.circles = circles;
    this.count = Stream.of(circles).mapToLong(circle -> circle.length - 1).sum() / 2;
  }

  public static Links all(int sequences) {
    int[][] circles = new int[sequences][];
    Arrays.fill(circles, IntStream.range(0, sequences).toArray());
    return new Links(circles);
  }

  public static Links none(int sequences) {
    return of(sequences, own -> new int[0]);
  }

  /** Links each sequence with those that it has chosen, and so with those that have chosen it. */
  public static Links of(int sequences, IntFunction<int[]> choices) {
    int[][] chosen = IntStream.range(0, sequences).mapToObj(choices).toArray(int[][]::new);
    int[] others = new int[sequences];
    Stream.of(chosen).flatMapToInt(IntStream::of).forEach(other -> others[other]++);
    int[][] circles = new int[sequences][];
    for (int own = 0; own < sequences; own++) {
      circles[own] = Arrays.copyOf(chosen[own], chosen[own].length + 1 + others[own]);
      circles[own][chosen[own].length] = own;
    }
    for (int own = 0; own < sequences; own++) {
      for (int other : chosen[own]) {
        circles[other][chosen[other].length + others[other]--] = own;
      }
    }
    Arrays.setAll(circles, own -> IntStream.of(circles[own]).sorted().distinct().toArray());
    return new Links(circles);
  }

  /** Returns the pairs that pass a test, which is given the earlier sequence first. */
  public Links where(BiPredicate<Integer, Integer> test) {
    return of(
        sequences(),
        first -> IntStream.of(after(first)).filter(second -> test.test(first, second)).toArray());
  }

  public int sequences() {
    return circles.length;
  }

  /** Returns the number of pairs. */
  public long count() {
    return count;
  }

  /** Returns the number of triples whose three pairs are all linked. */
  public long triangles() {
    if (areAll()) {
      return count * (sequences() - 2) / 3;
    }
    long sides = 0;
    for (int first = 0; first < sequences(); first++) {
      for (int second : after(first)) {
        sides += between(first, second).length;
      }
    }
    return sides / 3;
  }

  /** Returns the number of a sequence's partners. */
  public int partners(int own) {
    return circles[own].length - 1;
  }

  public boolean areAll() {
    return count == sequences() * (sequences() - 1L) / 2;
  }

  public boolean has(int own, int other) {
    int rank = rank(own, other);
    return own != other && rank < circles[own].length && circles[own][rank] == other;
  }

  /** Returns a sequence's partners, in rising order. */
  public int[] of(int own) {
    int[] partners = Arrays.copyOf(circles[own], circles[own].length - 1);
    int rank = rank(own, own);
    System.arraycopy(circles[own], rank + 1, partners, rank, partners.length - rank);
    return partners;
  }

  /** Returns those that are later than it. */
  public int[] after(int own) {
    return Arrays.copyOfRange(circles[own], rank(own, own + 1), circles[own].length);
  }

  /** Returns the sequences that are linked with both of two, in rising order. */
  public int[] between(int first, int second) {
    if (leads(second, first)) {
      return between(second, first);
    }
    int[] thirds = of(first);
    int found = 0;
    for (int third : thirds) {
      thirds[found] = third;
      found += has(second, third) ? 1 : 0;
    }
    return Arrays.copyOf(thirds, found);
  }

  /** On one thread, pairs come by their first sequence and then by their second. */
  public void forEach(Workers workers, Workers.PairTask task) {
    forEach(workers, (own, other) -> own < other, task);
  }

  /**
   * Here a pair comes in the turn of its sequence that has fewer partners. If relatives have
   * neighbouring numbers, the pairs of any stretch of time then have few sequences between them.
   */
  public void forEachByNeighbourhood(Workers workers, Workers.PairTask task) {
    forEach(workers, this::leads, task);
  }

  private void forEach(
      Workers workers, BiPredicate<Integer, Integer> inTurnOf, Workers.PairTask task) {
    if (areAll()) {
      workers.forEachPair(sequences(), task);
      return;
    }
    workers.forEach(
        sequences(),
        sequences(),
        own -> {
          for (int other : circles[own]) {
            if (inTurnOf.test(own, other)) {
              workers.poll();
              task.run(Math.min(own, other), Math.max(own, other));
            }
          }
        });
  }

  private boolean leads(int own, int other) {
    int more = circles[other].length - circles[own].length;
    return more > 0 || (more == 0 && own < other);
  }

  /** Returns a sequence and its partners, in rising order. */
  int[] circle(int own) {
    return circles[own];
  }

  /** Returns how many of a sequence's partners and itself are earlier than another. */
  public int rank(int own, int other) {
    int found =
        circles[own].length == circles.length ? other : Arrays.binarySearch(circles[own], other);
    return found < 0 ? -1 - found : found;
  }
}
