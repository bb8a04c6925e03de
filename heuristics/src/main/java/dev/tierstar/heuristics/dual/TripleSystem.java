package dev.tierstar.heuristics.dual;

import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.Triple;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses triples so that every pair is in exactly the same number of them, by hill climbing
 * (Stinson 1985). Its random choices are seeded.
 */
public final class TripleSystem {
  /** A climb that can succeed seldom takes a tenth of this. */
  private static final int STEPS_PER_TRIPLE = 1000;

  private final int sequences;
  private final int copies;
  private final int[][] counts;
  private final Set<Triple> barred;
  private final Set<Triple> taken = new HashSet<>();
  private final List<Triple> triples = new ArrayList<>();
  private final SplittableRandom random = new SplittableRandom(1);

  private TripleSystem(int sequences, int copies, Set<Triple> barred) {
    this.barred = barred;
    this.sequences = sequences;
    this.copies = copies;
    this.counts = new int[sequences][sequences];
  }

  /**
   * Returns, in rising order, the numbers from two up of triples that every pair can be in. The
   * last takes all triples.
   */
  public static int[] possibleCopies(int sequences) {
    return IntStream.rangeClosed(2, sequences - 2)
        .filter(
            copies ->
                copies * (sequences - 1) % 2 == 0 && copies * sequences * (sequences - 1) % 6 == 0)
        .toArray();
  }

  public static int size(int sequences, int copies) {
    return copies * sequences * (sequences - 1) / 6;
  }

  public static Cover of(int sequences, int copies) {
    return around(new Cover(sequences, 0, List.of()), sequences, copies, Long.MAX_VALUE)
        .orElseThrow();
  }

  /** Returns a larger cover that starts with the triples of another, unless none is soon found. */
  public static Optional<Cover> around(Cover smaller, int sequences, int copies) {
    return around(smaller, sequences, copies, (long) STEPS_PER_TRIPLE * size(sequences, copies));
  }

  private static Optional<Cover> around(Cover smaller, int sequences, int copies, long steps) {
    // Climbing is slow when most triples are taken, so it then finds those to leave out.
    boolean leaveOut = copies - smaller.copies > sequences - 2 - copies;
    TripleSystem system =
        new TripleSystem(
            sequences,
            leaveOut ? sequences - 2 - copies : copies - smaller.copies,
            Set.copyOf(smaller.triples));
    if (!system.climb(steps)) {
      return Optional.empty();
    }
    Stream<Triple> added =
        Triple.cover(sequences, sequences - 2).stream()
            .filter(
                triple ->
                    !system.barred.contains(triple) && system.taken.contains(triple) != leaveOut);
    return Optional.of(
        new Cover(sequences, copies, Stream.concat(smaller.triples.stream(), added).toList()));
  }

  /** Says whether it got there within some steps. */
  private boolean climb(long steps) {
    for (long step = 0; step < steps && triples.size() < size(sequences, copies); step++) {
      int x = random.nextInt(sequences);
      int[] lacking =
          IntStream.range(0, sequences).filter(y -> y != x && counts[x][y] < copies).toArray();
      if (lacking.length > 0) {
        int y = lacking[random.nextInt(lacking.length)];
        // A step with any third sequence leads out of dead ends.
        extend(
            x,
            y,
            random.nextInt(50) == 0
                ? random.nextInt(sequences)
                : lacking[random.nextInt(lacking.length)]);
      }
    }
    return triples.size() == size(sequences, copies);
  }

  private void extend(int x, int y, int z) {
    int[] members = {x, y, z};
    Arrays.sort(members);
    Triple triple = new Triple(members[0], members[1], members[2]);
    if (z != x && z != y && !taken.contains(triple) && !barred.contains(triple)) {
      makeRoom(x, z);
      makeRoom(y, z);
      taken.add(triple);
      triples.add(triple);
      count(triple, 1);
    }
  }

  private void makeRoom(int first, int second) {
    if (counts[first][second] == copies) {
      List<Triple> holders =
          triples.stream().filter(triple -> holds(triple, first) && holds(triple, second)).toList();
      Triple dropped = holders.get(random.nextInt(holders.size()));
      taken.remove(dropped);
      triples.remove(dropped);
      count(dropped, -1);
    }
  }

  private static boolean holds(Triple triple, int sequence) {
    return triple.x() == sequence || triple.y() == sequence || triple.z() == sequence;
  }

  private void count(Triple triple, int change) {
    for (int first : triple.sequences()) {
      for (int second : triple.sequences()) {
        counts[first][second] += change;
      }
    }
  }
}
