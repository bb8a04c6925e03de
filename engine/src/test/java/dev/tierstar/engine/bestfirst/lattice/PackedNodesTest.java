package dev.tierstar.engine.bestfirst.lattice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import dev.tierstar.engine.expand.Expander;
import dev.tierstar.engine.expand.State;
import dev.tierstar.engine.search.SearchFixture;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** The plain twin of a packed node is its record. */
class PackedNodesTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(
        Instance.any(2, 6, 12),
        Instance.steep(2, 6, 12),
        Instance.steep(20, 24, 6),
        Instance.any(64, 64, 3));
  }

  @Property(seed = "56", tries = 300)
  void aNodeReadsAsItWasLastWrittenWhileOthersComeAndGo(
      @ForAll("instances") Instance instance, @ForAll boolean linked, @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = instance.problem();
    LatticeNodes coding =
        new LatticeNodes(problem, linked ? Nodes.Links.ANCESTOR : Nodes.Links.NONE);
    Nodes nodes = coding.nodes;
    long largestNote = random.nextLong() >>> (1 + random.nextInt(Long.SIZE - 1));
    List<long[]> records = alongARandomPath(coding, random);
    try (SearchFixture fixture = new SearchFixture(problem, 1)) {
      long cost = fixture.context.status().cost();
      long limit = random.nextBoolean() ? cost : Expander.NO_LIMIT;
      long floor = fixture.bound(Heuristic.PAIRS, cost).atStart();
      PackedNodes packed =
          new PackedNodes(coding, fixture.context.store(), floor, limit, largestNote);
      for (int round = 0; round < 3; round++) {
        for (int i = 0; i < records.size(); i++) {
          long[] record = records.get(i);
          long f = random.nextLong(floor, cost + 1);
          record[nodes.minusF] = -(random.nextInt(4) == 0 ? Nodes.CLOSED : f);
          if (linked) {
            int ancestor = random.nextBoolean() ? Math.max(0, i - 1) : random.nextInt(i + 1);
            nodes.link(record, 0, records.get(ancestor), 0);
          }
          int slot = packed.table().claim(packed.table().ticket(record, 0), record, 0);
          packed.setNote(slot, i % 2 == 0 ? largestNote : 0);
          packed.set(slot, record[nodes.g], packed.kept(nodes.f(record)));
          packed.setWayBack(slot, record, 0);
          packed.setSaved(slot, i % 3 == 0);
        }
        packed.retainIf(packed::isSaved);

        assertThat(packed.table().size()).isEqualTo((records.size() + 2) / 3);
        for (int i = 0; i < records.size(); i += 3) {
          int slot = packed.table().find(records.get(i), 0);
          long[] read = new long[nodes.layout.width()];
          packed.read(slot, read);

          assertThat(read).isEqualTo(records.get(i));
          assertThat(packed.note(slot)).isEqualTo(i % 2 == 0 ? largestNote : 0);
        }
      }
    }
    Statistics.label("links, openings and long keys")
        .collect(linked, problem.largestOpening() > 0, coding.keys.words() > 1)
        .coverage(c -> c.check(true, false, true).count(n -> n > 0));
  }

  private static List<long[]> alongARandomPath(LatticeNodes coding, Random random) {
    Problem problem = coding.problem;
    State state = State.start(problem);
    List<long[]> records = new ArrayList<>(List.of(coding.root(state, 0)));
    while (state.layer() < problem.lastLayer()) {
      int[] point = state.point().clone();
      long move =
          IntStream.range(0, problem.size())
              .filter(i -> point[i] < problem.length(i) && random.nextBoolean())
              .mapToLong(i -> 1L << i)
              .sum();
      if (move != 0) {
        long g = state.g() + problem.columnCost(point, state.move(), move);
        Problem.advance(point, move, 1);
        state = new State(point, move, g);
        records.add(coding.root(state, 0));
      }
    }
    return records;
  }
}
