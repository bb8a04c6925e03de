package dev.tierstar.model.tree;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.Links;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Chooses the pairs of a family that are worth comparing.
 *
 * <p>The sequences are ranked by how much they have that no longer one does. The first few are
 * <em>representatives</em>, and are all linked. Each later one is linked with its nearest among
 * those before it: with ever fewer, since those are ever nearer. So the doubtful pairs get the most
 * work, and the links grow as the sequences do.
 *
 * <p>The partners that one sequence chooses are all linked with each other, which makes the graph
 * chordal. So every pair has voters, and pairwise alignments that agree in each triangle are those
 * of one multiple alignment. A vast family has the nearest as they come, since its chains of
 * partners are so long that mistakes would add up along them.
 */
public final class Neighbours {
  /** A tree of up to so many sequences can afford all their pairs. */
  private static final int ALL_UP_TO = 200;

  /** A mistake among them misplaces whole subfamilies, so a larger family has more. */
  private static final int LEAST_REPRESENTATIVES = 24;

  private static final double REPRESENTATIVES_BY_CUBE_ROOT = 2.4;
  private static final int LEAST_PARTNERS = 3;

  /** Not all of a sequence's nearest are linked, so it looks at so many for each partner. */
  private static final int CANDIDATES = 8;

  /** A search compares about so many pairs, but each sequence with no fewer than the first few. */
  private static final int COMPARISONS = 1_000_000;

  private static final int LEAST_COMPARED = 256;

  // Beyond those, it is compared with the last few that share each of a sample of its long words.
  private static final int SAMPLED_WORDS = 32;
  private static final int BY_EACH_WORD = 4;

  private final SharedWords words;

  /** By rank: the sequence. */
  private final int[] ranked;

  private final int compared;

  /** Each sampled word above the rank of its sequence, in order. */
  private final long[] index;

  /** Prepares to find the neighbours of so many of some sequences. */
  private Neighbours(SharedWords words, int[] ranked, int searches, Workers workers) {
    this.words = words;
    this.ranked = ranked;
    this.compared = Math.max(LEAST_COMPARED, COMPARISONS / searches);
    long[][] entries = new long[ranked.length > compared ? ranked.length : 0][];
    workers.forEach(entries.length, entries.length, rank -> entries[rank] = entriesOf(rank));
    this.index = Stream.of(entries).flatMapToLong(LongStream::of).toArray();
    Arrays.sort(index);
  }

  public static Links of(List<Sequence> sequences, Workers workers) {
    return sequences.size() <= ALL_UP_TO
        ? Links.all(sequences.size())
        : of(new SharedWords(sequences, Alphabet.of(sequences), workers), workers);
  }

  public static Links of(SharedWords words, Workers workers) {
    int count = words.sequences();
    return count <= ALL_UP_TO ? Links.all(count) : Links.of(count, chosen(words, workers)::get);
  }

  /** Returns the partners that each sequence chooses, the nearest first. Just one has none. */
  public static List<int[]> chosen(SharedWords words, Workers workers) {
    int representatives = (int) (REPRESENTATIVES_BY_CUBE_ROOT * StrictMath.cbrt(words.sequences()));
    return chosen(words, Math.max(LEAST_REPRESENTATIVES, representatives), workers);
  }

  /** The same, with so many representatives. */
  public static List<int[]> chosen(SharedWords words, int representatives, Workers workers) {
    int count = words.sequences();
    Neighbours byLength = new Neighbours(words, ranking(count, words::length), count, workers);
    double[] novelty = new double[count];
    workers.forEach(count, count, rank -> novelty[byLength.ranked[rank]] = byLength.novelty(rank));
    Neighbours byNovelty =
        new Neighbours(words, ranking(count, own -> novelty[own]), count, workers);
    IntUnaryOperator wanted =
        rank ->
            Math.max(LEAST_PARTNERS, Math.round(representatives * representatives / (rank + 1f)));
    boolean chordal = count <= Grouping.VAST;
    int[][] chosen = new int[count][];
    workers.forEach(
        count,
        count,
        rank ->
            chosen[byNovelty.ranked[rank]] =
                byNovelty.nearest(
                    rank, rank, (chordal ? CANDIDATES : 1) * wanted.applyAsInt(rank)));
    for (int rank = 0; chordal && rank < count; rank++) {
      int own = byNovelty.ranked[rank];
      chosen[own] = clique(chosen[own], wanted.applyAsInt(rank), chosen);
    }
    return List.of(chosen);
  }

  /** Takes each candidate that is linked with all taken so far, and then the partners of those. */
  private static int[] clique(int[] candidates, int wanted, int[][] chosen) {
    Deque<int[]> waiting = new ArrayDeque<>(List.of(candidates));
    int[] taken = new int[wanted];
    int size = 0;
    while (!waiting.isEmpty() && size < wanted) {
      for (int next : waiting.remove()) {
        int linked = 0;
        while (linked < size
            && (has(chosen[next], taken[linked]) || has(chosen[taken[linked]], next))) {
          linked++;
        }
        if (linked == size && size < wanted) {
          taken[size++] = next;
          waiting.add(chosen[next]);
        }
      }
    }
    return Arrays.copyOf(taken, size);
  }

  private static boolean has(int[] partners, int other) {
    int at = 0;
    while (at < partners.length && partners[at] != other) {
      at++;
    }
    return at < partners.length;
  }

  /** Returns those of the first so many sequences that are among the nearest of any later one. */
  public static int[] nearestAmongFirst(SharedWords words, int first, int each, Workers workers) {
    int[] all = IntStream.range(0, words.sequences()).toArray();
    Neighbours neighbours = new Neighbours(words, all, Math.max(1, all.length - first), workers);
    int[][] chosen = new int[all.length - first][];
    workers.forEach(
        chosen.length, chosen.length, i -> chosen[i] = neighbours.nearest(first + i, first, each));
    return Stream.of(chosen).flatMapToInt(IntStream::of).distinct().toArray();
  }

  private static int[] ranking(int count, IntToDoubleFunction merit) {
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(own -> -merit.applyAsDouble(own)))
        .mapToInt(own -> own)
        .toArray();
  }

  /** A share of a long sequence is the more to be believed, and fragments make poor partners. */
  private double novelty(int rank) {
    int own = ranked[rank];
    double matched =
        IntStream.of(nearest(rank, rank, 1)).mapToDouble(other -> words.matched(own, other)).sum();
    return (1 - matched) * Math.sqrt(words.length(own));
  }

  /** Returns a sequence's nearest among those that are ranked before some other. */
  private int[] nearest(int rank, int before, int count) {
    int[] candidates =
        IntStream.concat(IntStream.range(0, Math.min(before, compared)), sharingWords(rank, before))
            .toArray();
    IntToDoubleFunction similarity = words.of(ranked[rank]);
    long[] found = new long[candidates.length];
    for (int i = 0; i < found.length; i++) {
      // The bits of floats that are not negative are in the order of their values.
      int bits = Float.floatToIntBits((float) similarity.applyAsDouble(ranked[candidates[i]]));
      found[i] = (long) -bits << Integer.SIZE | candidates[i];
    }
    Arrays.sort(found);
    return LongStream.of(found).limit(count).mapToInt(each -> ranked[(int) each]).toArray();
  }

  private IntStream sharingWords(int rank, int before) {
    IntStream.Builder ranks = IntStream.builder();
    for (long entry : before > compared ? entriesOf(rank) : new long[0]) {
      long word = entry - rank;
      int last = Arrays.binarySearch(index, word + before - 1);
      int end = last < 0 ? -1 - last : last + 1;
      for (int at = Math.max(0, end - BY_EACH_WORD); at < end; at++) {
        if (index[at] >= word + compared) {
          ranks.add((int) index[at]);
        }
      }
    }
    return ranks.build().distinct();
  }

  private long[] entriesOf(int rank) {
    return IntStream.of(words.anchors(ranked[rank]).sample(SAMPLED_WORDS))
        .mapToLong(word -> (long) word << Integer.SIZE | rank)
        .toArray();
  }
}
