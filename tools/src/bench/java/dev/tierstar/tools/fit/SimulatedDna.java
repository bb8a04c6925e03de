package dev.tierstar.tools.fit;

import dev.tierstar.model.Alignment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Families of DNA with known alignments. A random ancestor evolves down a random tree, by
 * substitutions of which half are transitions, and by insertions and deletions whose lengths have a
 * long tail.
 */
public final class SimulatedDna {
  /** In this order, a transition changes the last bit. */
  private static final String BASES = "AGCT";

  private static final double INDELS_PER_SUBSTITUTION = 0.12;
  private static final double LENGTH_EXPONENT = 1.7;
  private static final int LONGEST_INDEL = 40;

  /** A base of a sequence, and the column of the true alignment that it is in. */
  private record Base(Object column, int letter) {}

  private final Random random;
  private final List<Object> columns = new ArrayList<>();
  private final List<List<Base>> leaves = new ArrayList<>();

  private SimulatedDna(long seed) {
    this.random = new Random(seed);
  }

  /**
   * Returns the true alignment of 4 to 8 sequences of 150 to 450 bases. In every third family they
   * are fragments, which lack up to two fifths of their length at either end.
   *
   * @param divergence the expected substitutions at a site, between two sequences on either side of
   *     the root
   */
  public static Alignment family(long seed, double divergence) {
    SimulatedDna simulation = new SimulatedDna(new SplittableRandom(seed).nextLong());
    List<Base> root = new ArrayList<>();
    simulation.insert(root, 0, 150 + simulation.random.nextInt(300));
    simulation.descend(root, 4 + simulation.random.nextInt(5), divergence / 2);
    List<String> rows =
        simulation.leaves.stream()
            .map(leaf -> simulation.row(seed % 3 == 0 ? simulation.fragment(leaf) : leaf))
            .toList();
    return new Alignment(IntStream.range(0, rows.size()).mapToObj(row -> "s" + row).toList(), rows);
  }

  private void descend(List<Base> ancestor, int count, double height) {
    if (count == 1) {
      leaves.add(ancestor);
      return;
    }
    int left = 1 + random.nextInt(count - 1);
    for (int part : new int[] {left, count - left}) {
      double below = part == 1 ? 0 : height * (0.4 + 0.5 * random.nextDouble());
      descend(evolve(ancestor, height - below), part, below);
    }
  }

  private List<Base> evolve(List<Base> ancestor, double time) {
    List<Base> bases = new ArrayList<>(ancestor);
    for (double now = waitFor(bases); now < time; now += waitFor(bases)) {
      int at = random.nextInt(bases.size());
      if (random.nextDouble() * (1 + INDELS_PER_SUBSTITUTION) < 1) {
        Base old = bases.get(at);
        bases.set(
            at,
            new Base(old.column, old.letter ^ (random.nextBoolean() ? 1 : 2 + random.nextInt(2))));
      } else if (random.nextBoolean()) {
        insert(bases, at, indelLength());
      } else if (bases.size() > 2 * LONGEST_INDEL) {
        bases.subList(at, Math.min(bases.size(), at + indelLength())).clear();
      }
    }
    return bases;
  }

  private double waitFor(List<Base> bases) {
    return -StrictMath.log(1 - random.nextDouble())
        / (bases.size() * (1 + INDELS_PER_SUBSTITUTION));
  }

  private int indelLength() {
    return (int)
        Math.min(
            LONGEST_INDEL, StrictMath.pow(1 - random.nextDouble(), -1 / (LENGTH_EXPONENT - 1)));
  }

  private void insert(List<Base> bases, int at, int count) {
    int place = bases.isEmpty() ? 0 : columns.indexOf(bases.get(at).column);
    for (int i = 0; i < count; i++) {
      columns.add(place + i, new Object());
      bases.add(at + i, new Base(columns.get(place + i), random.nextInt(BASES.length())));
    }
  }

  private List<Base> fragment(List<Base> leaf) {
    int most = 1 + 2 * leaf.size() / 5;
    return leaf.subList(random.nextInt(most), leaf.size() - random.nextInt(most));
  }

  private String row(List<Base> leaf) {
    Map<Object, String> letters =
        leaf.stream()
            .collect(
                Collectors.toMap(
                    Base::column, base -> BASES.substring(base.letter, base.letter + 1)));
    return columns.stream()
        .map(column -> letters.getOrDefault(column, "-"))
        .collect(Collectors.joining());
  }
}
