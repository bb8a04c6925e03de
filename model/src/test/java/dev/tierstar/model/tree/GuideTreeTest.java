package dev.tierstar.model.tree;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GuideTreeTest {
  @Property(seed = "255", tries = 60)
  void eachJoinIsOfTheTwoGroupsThatAreMostAlike(
      @ForAll @IntRange(min = 2, max = 60) int count, @ForAll boolean sparse, @ForAll long seed) {
    Random random = new Random(seed);
    double[] draws = random.doubles((long) count * count).toArray();
    Links links = Links.all(count).where((first, second) -> !sparse || random.nextInt(count) < 3);
    Similarity alike =
        one ->
            other ->
                links.has(one, other)
                    ? draws[Math.min(one, other) * count + Math.max(one, other)]
                    : 0;
    Map<Integer, List<Integer>> groups = new HashMap<>();
    IntStream.range(0, count).forEach(leaf -> groups.put(leaf, new ArrayList<>(List.of(leaf))));
    List<GuideTree.Join> tree = GuideTree.of(links, alike, Workers.SERIAL);
    List<Integer> leaves = IntStream.of(GuideTree.leaves(tree)).boxed().toList();

    for (GuideTree.Join join : tree) {
      List<Integer> first = requireNonNull(groups.get(join.first()));
      List<Integer> second = requireNonNull(groups.get(join.second()));
      double best =
          groups.values().stream()
              .flatMapToDouble(
                  one ->
                      groups.values().stream()
                          .filter(other -> !other.equals(one))
                          .mapToDouble(other -> score(one, other, alike, links)))
              .max()
              .orElseThrow();
      assertThat(score(first, second, alike, links)).isGreaterThan(best - 1e-9);
      assertThat(first).contains(join.nearestFirst()).hasSizeLessThanOrEqualTo(second.size());
      assertThat(alike.of(join.nearestFirst()).applyAsDouble(join.nearestSecond()))
          .isEqualTo(between(first, second, alike).max().orElseThrow());
      second.addAll(first);
      groups.remove(join.first());
      assertThat(leaves).containsSequence(second);
    }
    assertThat(groups).hasSize(1);
  }

  @Property(seed = "352", tries = 100)
  void aSharedWordCountsIfItSoonFollowsAnotherOnItsDiagonal(@ForAll long seed) {
    Random random = new Random(seed);
    String own = bases(random, 7 + random.nextInt(300));
    String other = bases(random, random.nextInt(40)) + changed(own, 0.2, random);
    List<String> mine = words(own);
    List<String> theirs = words(other);
    IntBinaryOperator hit =
        (y, diagonal) ->
            y >= 0
                    && mine.contains(theirs.get(y))
                    && mine.lastIndexOf(theirs.get(y)) - y == diagonal
                ? 1
                : 0;
    long counted =
        IntStream.range(0, theirs.size())
            .filter(y -> mine.contains(theirs.get(y)))
            .filter(
                y ->
                    IntStream.range(y - 31, y)
                        .anyMatch(
                            before ->
                                hit.applyAsInt(before, mine.lastIndexOf(theirs.get(y)) - y) == 1))
            .count();

    IntToDoubleFunction similarity = sharedWords(List.of(own, other)).of(0);

    assertThat(similarity.applyAsDouble(0)).isLessThan(1);
    assertThat(similarity.applyAsDouble(1))
        .isEqualTo(counted / Math.sqrt((mine.size() + 1.0) * (theirs.size() + 1.0)));
  }

  /** Too many for all to be compared, and no two are related but the twins. */
  @Example
  void eachOfThousandsIsLinkedWithItsTwinAndWithFewOthers() {
    Random random = new Random(353);
    List<String> family = new ArrayList<>();
    for (int pair = 0; pair < 1500; pair++) {
      family.add(bases(random, 150));
      family.add(changed(family.get(2 * pair), 0.03, random));
    }

    Links links = Neighbours.of(sharedWords(family), Workers.SERIAL);

    assertThat(IntStream.range(0, 1500)).allMatch(pair -> links.has(2 * pair, 2 * pair + 1));
    assertThat(links.count()).isLessThan(4L * family.size());
  }

  @Property(seed = "354", tries = 5)
  void thePartnersThatOneChoosesAreAllLinked(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> family = new ArrayList<>(List.of(bases(random, 100)));
    while (family.size() < 300) {
      family.add(changed(family.get(random.nextInt(family.size())), 0.1, random));
    }

    List<int[]> chosen = Neighbours.chosen(sharedWords(family), Workers.SERIAL);

    Links links = Links.of(family.size(), chosen::get);
    assertThat(chosen).filteredOn(partners -> partners.length < 3).hasSizeLessThan(10);
    for (int[] partners : chosen) {
      for (int one : partners) {
        assertThat(IntStream.of(partners)).allMatch(other -> other == one || links.has(one, other));
      }
    }
  }

  private static SharedWords sharedWords(List<String> bases) {
    return new SharedWords(
        bases.stream().map(each -> new Sequence("", each)).toList(), Alphabet.DNA, Workers.SERIAL);
  }

  private static String bases(Random random, int length) {
    return changed("A".repeat(length), 1, random);
  }

  private static String changed(String bases, double share, Random random) {
    return bases
        .chars()
        .map(base -> random.nextDouble() < share ? "ACGT".charAt(random.nextInt(4)) : base)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private static List<String> words(String bases) {
    return IntStream.rangeClosed(7, bases.length())
        .mapToObj(end -> bases.substring(end - 7, end))
        .toList();
  }

  private static double score(
      List<Integer> first, List<Integer> second, Similarity alike, Links links) {
    return between(first, second, alike).sum()
        / (links.areAll() ? first.size() * second.size() : Math.min(first.size(), second.size()));
  }

  private static DoubleStream between(List<Integer> first, List<Integer> second, Similarity alike) {
    return first.stream()
        .flatMapToDouble(one -> second.stream().mapToDouble(alike.of(one)::applyAsDouble));
  }
}
