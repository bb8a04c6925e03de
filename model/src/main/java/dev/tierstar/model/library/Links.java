package dev.tierstar.model.library;

import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The pairs of some sequences that have a matrix: all of them, or a few for each. Immutable. */
public final class Links {
  /** By sequence: itself and its partners, in rising order. */
  private final int[][] circles;

  /** By sequence, and by any other up to one past the last: how many of its circle are earlier. */
  private final char[][] ranks;

  private Links(int[][] circles, char[][] ranks) {
    this.circles = circles;
    this.ranks = ranks;
  }

  public static Links all(int sequences) {
    int[][] circles = new int[sequences][];
    char[][] ranks = new char[sequences][];
    int[] everyone = IntStream.range(0, sequences).toArray();
    Arrays.fill(circles, everyone);
    Arrays.fill(ranks, ranksIn(everyone, sequences));
    return new Links(circles, ranks);
  }

  /** Links each sequence with those in its set, and so with those that have it in theirs. */
  public static Links of(List<BitSet> chosen) {
    int count = chosen.size();
    List<BitSet> both = chosen.stream().map(each -> (BitSet) each.clone()).toList();
    for (int own = 0; own < count; own++) {
      both.get(own).set(own);
      for (int other : chosen.get(own).stream().toArray()) {
        both.get(other).set(own);
      }
    }
    int[][] circles = both.stream().map(each -> each.stream().toArray()).toArray(int[][]::new);
    return new Links(
        circles, Stream.of(circles).map(each -> ranksIn(each, count)).toArray(char[][]::new));
  }

  /** Links the pairs that pass a test, which is given the earlier sequence first. */
  public static Links where(int sequences, BiPredicate<Integer, Integer> test) {
    List<BitSet> chosen = Stream.generate(BitSet::new).limit(sequences).toList();
    Workers.SERIAL.forEachPair(
        sequences, (first, second) -> chosen.get(first).set(second, test.test(first, second)));
    return of(chosen);
  }

  /** Returns where each run of some sequences starts and ends. */
  public static int[] runs(BitSet sequences) {
    return IntStream.rangeClosed(0, sequences.length())
        .filter(each -> sequences.get(each) != (each > 0 && sequences.get(each - 1)))
        .toArray();
  }

  public int sequences() {
    return circles.length;
  }

  /** Returns the number of pairs. */
  public long count() {
    return Stream.of(circles).mapToLong(circle -> circle.length - 1).sum() / 2;
  }

  public boolean areAll() {
    return count() == sequences() * (sequences() - 1L) / 2;
  }

  public boolean has(int own, int other) {
    return own != other && ranks[own][other + 1] > ranks[own][other];
  }

  /** Returns a sequence's partners, in rising order. */
  public int[] of(int own) {
    int[] partners = Arrays.copyOf(circles[own], circles[own].length - 1);
    int rank = ranks[own][own];
    System.arraycopy(circles[own], rank + 1, partners, rank, partners.length - rank);
    return partners;
  }

  /** Returns those that are later than it. */
  public int[] after(int own) {
    return Arrays.copyOfRange(circles[own], ranks[own][own + 1], circles[own].length);
  }

  /** On one thread, pairs come by their first sequence and then by their second. */
  public void forEach(Workers workers, Workers.PairTask task) {
    if (areAll()) {
      workers.forEachPair(sequences(), task);
      return;
    }
    workers.forEach(
        sequences(),
        first -> {
          for (int second : after(first)) {
            workers.poll();
            task.run(first, second);
          }
        });
  }

  /** Returns a sequence and its partners, in rising order. */
  int[] circle(int own) {
    return circles[own];
  }

  /** Returns how many of a sequence's partners and itself are earlier than another. */
  public int rank(int own, int other) {
    return ranks[own][other];
  }

  private static char[] ranksIn(int[] circle, int sequences) {
    char[] ranks = new char[sequences + 1];
    for (int other = 0, rank = 0; other < sequences; other++) {
      rank += rank < circle.length && circle[rank] == other ? 1 : 0;
      ranks[other + 1] = (char) rank;
    }
    return ranks;
  }
}
