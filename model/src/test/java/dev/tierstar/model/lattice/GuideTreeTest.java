package dev.tierstar.model.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GuideTreeTest {
  @Property(seed = "255", tries = 60)
  void eachJoinIsOfTheTwoGroupsThatAreMostAlikeOnAverage(
      @ForAll @IntRange(min = 2, max = 80) int count, @ForAll long seed) {
    double[] draws = new Random(seed).doubles((long) count * count).toArray();
    Similarity alike = (one, other) -> draws[Math.min(one, other) * count + Math.max(one, other)];
    List<BitSet> groups = new ArrayList<>();
    for (int leaf = 0; leaf < count; leaf++) {
      groups.add(new BitSet());
      groups.get(leaf).set(leaf);
    }

    for (GuideTree.Join join : GuideTree.of(count, alike)) {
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

  private static double mean(BitSet first, BitSet second, Similarity alike) {
    return first.stream()
        .boxed()
        .flatMapToDouble(one -> second.stream().mapToDouble(other -> alike.between(one, other)))
        .average()
        .orElseThrow();
  }
}
