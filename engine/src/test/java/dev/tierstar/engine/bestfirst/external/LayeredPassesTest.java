package dev.tierstar.engine.bestfirst.external;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.bestfirst.graph.BucketWriter;
import dev.tierstar.engine.bestfirst.graph.Counts;
import dev.tierstar.engine.bestfirst.graph.Expansion;
import dev.tierstar.engine.bestfirst.graph.Goal;
import dev.tierstar.engine.bestfirst.graph.Search;
import dev.tierstar.engine.bestfirst.lattice.HashPartition;
import dev.tierstar.engine.bestfirst.lattice.Lattice;
import dev.tierstar.engine.bestfirst.lattice.LatticeNodes;
import dev.tierstar.engine.bestfirst.lattice.Partition;
import dev.tierstar.engine.bestfirst.layout.Buckets;
import dev.tierstar.engine.bestfirst.layout.Hashing;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.search.Endpoints;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.record.RecordBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** The external form by itself, with slabs of several layers, which only long sequences get. */
class LayeredPassesTest {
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
    LatticeNodes coding =
        new LatticeNodes(
            problem, deletes || random.nextBoolean() ? Nodes.Links.ANCESTOR : Nodes.Links.NONE);
    Partition partition =
        random.nextBoolean()
            ? Partition.WHOLE
            : new HashPartition(problem, new Hashing(Hashing.Hash.ZORDER, 0), 3);
    Endpoints whole = Endpoints.whole(problem);
    try (SearchFixture fixture = new SearchFixture(problem, 2)) {
      Bound bound = fixture.bound(heuristic, Math.max(limit, fixture.context.status().cost()));
      Lattice lattice = new Lattice(coding, bound, whole, partition, limit);
      Search search =
          new Search(
              fixture.context.resources(),
              lattice,
              new Goal(lattice),
              new Buckets(problem.lastLayer(), partition.parts(), 1 + random.nextInt(6)),
              deletes || random.nextBoolean() ? Expander.NO_LIMIT : 0,
              deletes,
              new Counts());
      BucketWriter writer = new BucketWriter(search);
      writer.add(lattice.start());
      if (deletes && random.nextBoolean()) {
        leaveSuccessorsOfOpenNodes(search, writer);
      }
      writer.flush();

      assertThat(ExternalSearch.run(search, bound.atStart())).isTrue();
      assertThat(search.goal().cost()).isEqualTo(optimum);
      List<long[]> states = search.ancestry(search.stored());
      assertThat(lattice.isStart(states.get(0), 0)).isTrue();
      for (int i = 1; i < states.size() && !deletes; i++) {
        assertThat(lattice.move(states.get(i - 1), states.get(i))).isNotZero();
      }
      Statistics.label("deleted")
          .collect(search.counts().deleted.sum() > 0)
          .coverage(c -> c.check(true).count(n -> n > 50));
      Statistics.label("withheld")
          .collect(search.counts().withheld.sum() > 0)
          .coverage(c -> c.check(true).count(n -> n > 20));
    }
  }

  /** Does what a stop within a pass does: it stores successors, and leaves their parents open. */
  private static void leaveSuccessorsOfOpenNodes(Search search, BucketWriter writer) {
    RecordBuffer found = new RecordBuffer(search.nodes().layout);
    Expansion expansion =
        new Expansion(
            search,
            search.limit(),
            new Expansion.Listener() {
              @Override
              public RecordBuffer bufferFor(int layersAhead, int part, long f) {
                return found;
              }

              @Override
              public void expanded(long[] node, boolean relay) {}
            });
    int width = search.nodes().layout.width();
    long[] node = search.graph().start();
    for (int taken = 0; taken < 30; taken++) {
      if (!search.graph().isEnd(node)) {
        expansion.addPoint(node, search.limit());
        expansion.run();
      }
      if (taken == found.size()) {
        break;
      }
      node = Arrays.copyOfRange(found.words(), taken * width, (taken + 1) * width);
      writer.add(node);
    }
  }
}
