package dev.tierstar.model.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.Sequence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GuideTreeTest {
  @Property(seed = "255", tries = 60)
  void eachJoinIsOfTheTwoGroupsThatAreMostAlikeOnAverage(
      @ForAll @IntRange(min = 2, max = 80) int count, @ForAll long seed) {
    double[] draws = new Random(seed).doubles((long) count * count).toArray();
    Similarity alike = one -> other -> draws[Math.min(one, other) * count + Math.max(one, other)];
    List<BitSet> groups = new ArrayList<>();
    for (int leaf = 0; leaf < count; leaf++) {
      groups.add(new BitSet());
      groups.get(leaf).set(leaf);
    }

    for (GuideTree.Join join : GuideTree.of(count, alike, Workers.SERIAL)) {
      double best = 0;
      for (int second = 1; second < groups.size(); second++) {
        for (int first = 0; first < second; first++) {
          best = Math.max(best, mean(groups.get(first), groups.get(second), alike));
        }
      }
      assertThat(groups).contains(join.first(), join.second());
      assertThat(mean(join.first(), join.second(), alike)).isGreaterThan(best - 1e-9);
      groups.remove(join.second());
      groups.get(groups.indexOf(join.first())).or(join.second());
    }

    assertThat(groups).hasSize(1);
  }

  @Property(seed = "352", tries = 100)
  void sharedWordsAreCountedAsInAList(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> bases =
        Stream.generate(
                () ->
                    random
                        .ints(1 + random.nextInt(300), 0, 9)
                        .mapToObj(i -> i < 6 ? "A" : "C")
                        .collect(Collectors.joining()))
            .limit(2)
            .toList();
    List<String> unmatched = new ArrayList<>(words(bases.get(1)));
    long shared = words(bases.get(0)).stream().filter(unmatched::remove).count();
    SharedWords table =
        new SharedWords(
            bases.stream().map(each -> new Sequence("", each)).toList(), Workers.SERIAL);

    assertThat(table.of(0).applyAsDouble(1))
        .isEqualTo(
            shared / (1.0 + Math.min(words(bases.get(0)).size(), words(bases.get(1)).size())));
  }

  private static List<String> words(String bases) {
    return IntStream.rangeClosed(8, bases.length())
        .mapToObj(end -> bases.substring(end - 8, end))
        .toList();
  }

  private static double mean(BitSet first, BitSet second, Similarity alike) {
    return first.stream()
        .boxed()
        .flatMapToDouble(one -> second.stream().mapToDouble(alike.of(one)))
        .average()
        .orElseThrow();
  }
}
