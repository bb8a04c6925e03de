package dev.tierstar.engine.expand;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.engine.search.StoredTables;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.pair.PairBands;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.heuristics.triple.TableSpace;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ExpanderTest {
  @Provide
  Arbitrary<Instance> instances() {
    return Instance.any(1, 6, 6);
  }

  @Property(seed = "15", tries = 400)
  void bothExpandersMatchListingEveryMove(
      @ForAll("instances") Instance instance, @ForAll boolean triples, @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = instance.problem();
    BruteForce plain = new BruteForce(instance);
    long[] path = plain.randomPath(random);
    PairBands bands = new Pairs(problem).bands(problem.cost(path), 1 << 30, Workers.SERIAL);
    Bound bound =
        triples && problem.size() > 2
            ? new Triples(
                    bands,
                    path,
                    new TableSpace(1 << 30, 1, new StoredTables(null, false)),
                    Workers.SERIAL)
                .bound()
            : bands.pairBound(Workers.SERIAL);
    int[] point = new int[problem.size()];
    Arrays.stream(path, 0, random.nextInt(path.length))
        .forEach(move -> Problem.advance(point, move, 1));
    long[] befores = random.longs(4, 1, problem.allMove() + 1).distinct().sorted().toArray();
    long[] gs = random.longs(befores.length, 0, 20).toArray();
    long limit =
        bound.estimate(point, plain.moves(point).get(0)) % Expander.NO_LIMIT + random.nextInt(60);
    Set<List<Long>> expected = new HashSet<>();
    for (long move : plain.moves(point)) {
      int state =
          IntStream.range(0, befores.length)
              .boxed()
              .min(Comparator.comparingLong(s -> gs[s] + plain.column(point, befores[s], move)))
              .orElseThrow();
      long f =
          gs[state]
              + problem.openingCost(befores[state], move, problem.ends(point))
              + bound.estimate(point, move);
      if (f <= limit) {
        expected.add(
            List.of((long) state, move, gs[state] + plain.column(point, befores[state], move), f));
      }
    }

    for (Expander expander :
        List.of(new DenseExpander(problem, bound), new PrunedExpander(problem, bound))) {
      assertThat(successors(expander, batch(problem, point, befores, gs), limit))
          .containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  @Property(seed = "16", tries = 200)
  void keysOfAnySizeHoldTheirStatesAndFollowMoves(@ForAll long seed, @ForAll boolean across) {
    Random random = new Random(seed);
    List<String> residues =
        Stream.generate(() -> "A".repeat(1 + random.nextInt(1 << random.nextInt(12))))
            .limit(random.nextBoolean() ? 64 : 1 + random.nextInt(64))
            .toList();
    Problem problem = Instance.of(residues, CostModel.dna()).problem();
    StateKeys keys =
        across
            ? StateKeys.acrossLayers(problem, problem.largestOpening() > 0)
            : StateKeys.withinLayers(problem, 5);
    int[] point = Arrays.stream(problem.goal()).map(random::nextInt).toArray();
    long move = random.nextLong() & problem.allMove();
    long[] parent = new long[keys.words()];
    long[] key = new long[keys.words()];
    keys.encode(point, random.nextLong() & problem.allMove(), parent, 0);
    keys.successor(parent, 0, move, key, 0);
    Problem.advance(point, move, 1);
    State state = keys.state(key, 0, across ? keys.layer(key[0]) : Arrays.stream(point).sum(), 0);

    assertThat(state.point()).isEqualTo(point);
    assertThat(state.move()).isEqualTo(move);
  }

  private static Batch batch(Problem problem, int[] point, long[] befores, long[] gs) {
    StateKeys keys = StateKeys.withinLayers(problem, 0);
    Batch batch = new Batch(problem, keys, 2, problem.goal());
    for (int state = 0; state < befores.length; state++) {
      long[] record = {0, gs[state]};
      keys.encode(point, befores[state], record, 0);
      if (state == 0) {
        batch.addPoint(record, Arrays.stream(point).sum());
      } else {
        batch.addState(record);
      }
    }
    return batch;
  }

  private static List<List<Long>> successors(Expander expander, Batch batch, long limit) {
    List<List<Long>> found = new ArrayList<>();
    expander.expand(
        batch,
        limit,
        new Expander.Sink() {
          @Override
          public void accept(int point, int state, long move, long g, long f) {
            found.add(List.of((long) state, move, g, f));
          }

          @Override
          public void worked(long work) {}
        });
    return found;
  }
}
