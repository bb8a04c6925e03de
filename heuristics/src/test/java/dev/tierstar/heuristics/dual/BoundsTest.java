package dev.tierstar.heuristics.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.octree.Octrees;
import dev.tierstar.heuristics.pair.Corridors;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BoundsTest {
  private static final Workers SERIAL = Workers.SERIAL;
  private static final long PLENTY = 1L << 30;

  enum Kind {
    PAIRS,
    TRIPLES,
    NARROW_TRIPLES,
    OCTREE,
    SHARED
  }

  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(
        Instance.any(3, 3, 9),
        Instance.any(4, 4, 4),
        Instance.any(5, 5, 2),
        Instance.steep(3, 3, 9),
        Instance.steep(4, 4, 4));
  }

  /** Walks every edge of every alignment within the ceiling. */
  @Property(seed = "8", tries = 600)
  void everyBoundIsAdmissibleAndConsistent(
      @ForAll("instances") Instance instance, @ForAll Kind kind, @ForAll long seed) {
    Problem problem = instance.problem();
    BruteForce plain = new BruteForce(instance);
    long[] path = plain.randomPath(new Random(seed));
    long ceiling = kind == Kind.SHARED || seed % 2 == 0 ? problem.cost(path) : plain.optimum();
    Bound bound = build(kind, problem, path, ceiling);

    assertThat(bound.atStart()).isLessThanOrEqualTo(plain.optimum());
    assertThat(bound.ceiling()).isEqualTo(ceiling);
    new Walk(problem, plain, bound)
        .from(new int[problem.size()], problem.allMove(), 0, bound.atStart());
  }

  @Property(seed = "9", tries = 100)
  void oneTripleIsExact(@ForAll("threes") Instance instance, @ForAll boolean octree) {
    Problem problem = instance.problem();
    long[] path = problem.flushLeftPath();

    assertThat(
            build(octree ? Kind.OCTREE : Kind.TRIPLES, problem, path, problem.cost(path)).atStart())
        .isEqualTo(new BruteForce(instance).optimum());
  }

  @Provide
  Arbitrary<Instance> threes() {
    return Instance.any(3, 3, 10);
  }

  @Property(seed = "10", tries = 60)
  void sharedCostsAddUpToTheTrueOnesExactly(@ForAll("costs") CostModel costs, @ForAll long seed) {
    Random random = new Random(seed);
    EventCosts pair =
        EventCosts.of(Instance.of(List.of("ACGTAC", "GGATC", "T", "A", "C"), costs).problem())
            .get(0);
    int copies = 2 + random.nextInt(4);
    Shares shares = new Shares(pair, copies);
    for (int step = 0; step < 40; step++) {
      shares.steer(Stream.generate(() -> randomEvents(random)).limit(copies).toList());
      shares.step((float) Math.pow(10, random.nextInt(7) - 1));
    }

    assertThat(shares.slots()).isPositive();
    for (int slot = 0; slot < shares.slots(); slot++) {
      long event = shares.eventOf(slot);
      int[] split =
          IntStream.range(0, copies)
              .map(copy -> shares.cost(copy, Shares.kind(event), Shares.x(event), Shares.y(event)))
              .toArray();
      assertThat(Arrays.stream(split).sum())
          .isEqualTo(copies * pair.cost(Shares.kind(event), Shares.x(event), Shares.y(event)));
      assertThat(
              Arrays.stream(split).max().orElseThrow()
                  - pair.cost(Shares.kind(event), Shares.x(event), Shares.y(event)))
          .isLessThanOrEqualTo(Term.FAR / 16);
      assertThat(
              !EventCosts.isMissable(Shares.kind(event))
                  || Arrays.stream(split).allMatch(cost -> cost >= 0))
          .isTrue();
    }
  }

  @Provide
  Arbitrary<CostModel> costs() {
    return Instance.anyCosts();
  }

  @Property(seed = "55")
  void unscalingRoundsUp(@ForAll @IntRange(min = 1, max = 128) int scale, @ForAll int sum) {
    assertThat(new Bound(List.of(), 1, scale, 0, 0).unscale(sum))
        .isEqualTo((long) Math.ceil(sum / (double) scale));
  }

  /** Nothing pairs cheaply and every gap is dear, so the tables hold their largest sums. */
  @Test
  void theLongestSequencesThatTheDearestCostsAllowDoNotOverflow() {
    int most = CostModel.MAX_COST;
    SubstitutionMatrix matrix =
        SubstitutionMatrix.ofCosts("dear", Alphabet.DNA, "A", new int[][] {{most}});
    CostModel costs = new CostModel(matrix, most, most, most, most, most);
    int length = EventCosts.MAX_TOTAL / (2 * 5 * most);
    Problem problem =
        Instance.of(List.of("A".repeat(length), "A".repeat(length), "A".repeat(length), "A"), costs)
            .problem();
    long[] path = problem.flushLeftPath();

    assertThat(build(Kind.SHARED, problem, path, problem.cost(path)).atStart())
        .isBetween(6L * most * length, problem.cost(path));
    assertThatThrownBy(
            () ->
                new Pairs(
                    Instance.of(List.of("A".repeat(length + 1), "A", "A", "A"), costs).problem()))
        .hasMessageContaining("too large");
  }

  @Test
  void eachBoundBeatsTheOneBeforeAndSharesSurviveSaving() {
    Problem problem = Instance.family(1, 5, 40, CostModel.protein()).problem();
    long[] path = problem.flushLeftPath();
    Corridors corridors = new Pairs(problem).corridors(problem.cost(path), PLENTY, SERIAL);
    Triples triples = Triples.start(corridors, PLENTY, SERIAL);
    long unshared = triples.fill(path).atStart();
    long shared = unshared;
    for (int round = 0; round < 12; round++) {
      triples.share(path);
      shared = triples.fill(path).atStart();
    }

    assertThat(corridors.pairBound(SERIAL).atStart()).isLessThan(unshared);
    assertThat(unshared).isLessThan(shared);
    assertThat(Triples.restore(triples.save(), corridors, PLENTY, SERIAL).fill(path).atStart())
        .isEqualTo(shared);
  }

  @Test
  void aSubsetOfTriplesCoversEachPairEqually() {
    for (int sequences = 3; sequences <= 64; sequences++) {
      Cover cover = new Cover(sequences, Cover.defaultCopies(sequences));
      int pairs = sequences * (sequences - 1) / 2;

      assertThat(IntStream.range(0, pairs).map(cover::triplesOf))
          .allMatch(count -> count <= cover.copies);
      assertThat(3 * cover.triples.size()).isGreaterThan(cover.copies * pairs * 3 / 4);
    }
  }

  private static LongArrayList randomEvents(Random random) {
    return LongArrayList.from(
        LongStream.generate(
                () ->
                    Shares.event(
                        random.nextInt(EventCosts.EVENTS), random.nextInt(3), random.nextInt(3)))
            .limit(12)
            .sorted()
            .toArray());
  }

  private static Bound build(Kind kind, Problem problem, long[] path, long ceiling) {
    Corridors corridors = new Pairs(problem).corridors(ceiling, PLENTY, SERIAL);
    if (kind == Kind.PAIRS || kind == Kind.OCTREE) {
      return kind == Kind.PAIRS
          ? corridors.pairBound(SERIAL)
          : Octrees.bound(corridors, 8, 0, SERIAL);
    }
    long room =
        kind == Kind.NARROW_TRIPLES
            ? Triples.overhead(corridors, 1) + 900L * problem.size()
            : PLENTY;
    Triples triples = Triples.start(corridors, room, SERIAL);
    Bound bound = triples.fill(path);
    for (int round = 0; kind == Kind.SHARED && triples.canShare() && round < 3; round++) {
      triples.share(path);
      bound = triples.fill(path);
    }
    return bound;
  }

  private record Walk(Problem problem, BruteForce plain, Bound bound, Map<String, Long> leastG) {
    Walk(Problem problem, BruteForce plain, Bound bound) {
      this(problem, plain, bound, new HashMap<>());
    }

    void from(int[] point, long before, long g, long f) {
      String state = Arrays.toString(point) + before;
      if (leastG.getOrDefault(state, Long.MAX_VALUE) <= g) {
        return;
      }
      leastG.put(state, g);
      for (long move : plain.moves(point)) {
        int[] next = BruteForce.after(point, move);
        long nextG = g + plain.column(point, before, move);
        long nextF =
            g
                + problem.openingCost(before, move, problem.ends(point))
                + bound.estimate(point, move);
        long best = nextG + plain.rest(next, move);
        if (best <= bound.ceiling()) {
          assertThat(nextF).isBetween(f, best);
          from(next, move, nextG, nextF);
        }
      }
    }
  }
}
