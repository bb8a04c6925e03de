package dev.tierstar.engine.bestfirst;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.HashPartition;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.bestfirst.layout.Partition;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.engine.search.Subproblem;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** The external form by itself, with slabs of several layers, which only long sequences get. */
class ExternalSearchTest {
  @Provide
  Arbitrary<Instance> instances() {
    return SearchFixture.steepInstances();
  }

  @Property(seed = "53", tries = 800)
  void anyBucketsCutoffAndDeletionGiveTheOptimum(
      @ForAll("instances") Instance instance, @ForAll Heuristic heuristic, @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = instance.problem();
    long optimum = new BruteForce(instance).optimum();
    long limit = optimum + random.nextInt(1 << random.nextInt(16));
    boolean deletes = random.nextBoolean();
    Nodes nodes = new Nodes(problem, deletes || random.nextBoolean());
    Partition partition =
        random.nextBoolean()
            ? Partition.WHOLE
            : new HashPartition(problem, HashPartition.Hash.ZORDER, 0, 3);
    Subproblem whole = Subproblem.whole(problem);
    try (SearchFixture fixture = new SearchFixture(problem, 2)) {
      Bound bound = fixture.bound(heuristic, Math.max(limit, fixture.context.status().cost()));
      Search search =
          new Search(
              fixture.context,
              bound,
              nodes,
              whole,
              new Goal(nodes, whole, limit),
              new Buckets(problem, partition, 1 + random.nextInt(6)),
              limit,
              deletes || random.nextBoolean() ? Cutoff.NONE : 0,
              new Counts());
      BucketWriter writer = new BucketWriter(search);
      writer.add(nodes.root(whole.from(), bound.atStart()));
      writer.flush();
      ExternalSearch external = new ExternalSearch(search, bound.atStart(), deletes);

      assertThat(external.run()).isTrue();
      assertThat(search.goal().cost()).isEqualTo(optimum);
      List<State> states = search.goal().ancestry(external.archive());
      for (int i = 1; i < states.size() && !deletes; i++) {
        assertThat(states.get(i - 1).moveTo(states.get(i), problem)).isNotZero();
      }
      Statistics.label("deleted")
          .collect(search.counts().deleted.sum() > 0)
          .coverage(c -> c.check(true).count(n -> n > 50));
      Statistics.label("withheld")
          .collect(search.counts().withheld.sum() > 0)
          .coverage(c -> c.check(true).count(n -> n > 20));
    }
  }
}
