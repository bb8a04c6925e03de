package dev.tierstar.heuristics.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.MapTables;
import dev.tierstar.heuristics.Slabs;
import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.octree.Octrees;
import dev.tierstar.heuristics.pair.Corridors;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.heuristics.triple.Cover;
import dev.tierstar.heuristics.triple.TableSpace;
import dev.tierstar.heuristics.triple.Triples;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
    SHARED,
    FILTERED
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
    long ceiling =
        kind == Kind.SHARED || kind == Kind.FILTERED || seed % 2 == 0
            ? problem.cost(path)
            : plain.optimum();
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
    Decomposition decomposition =
        decomposition(Instance.of(List.of("ACGTAC", "GGATC", "T", "A", "C"), costs).problem());
    EventCosts pair = decomposition.costs.get(0);
    Shares shares = new Shares(decomposition, pair);
    for (int step = 0; step < 40; step++) {
      for (int use = 0; use < 30; use++) {
        shares.use(
            random.nextInt(3),
            random.nextInt(EventCosts.EVENTS),
            random.nextInt(3),
            random.nextInt(3),
            random.nextDouble());
      }
      shares.step(
          step == 39 && seed % 3 == 0 ? Float.NaN : (float) Math.pow(10, random.nextInt(9) - 1),
          true);
    }
    shares.settle();

    assertThat(shares.index.size()).isPositive();
    for (int slot = 0; slot < shares.index.size(); slot++) {
      int kind = shares.index.kind(slot);
      int cost = pair.cost(kind, shares.index.x(slot), shares.index.y(slot));
      int[] offsets = {shares.offsets(0)[slot], shares.offsets(1)[slot], shares.offsets(2)[slot]};
      assertThat(Arrays.stream(offsets).sum()).isZero();
      assertThat(Arrays.stream(offsets))
          .allMatch(offset -> 30L * 6 * Math.abs(offset) <= FaceCosts.MAX_TOTAL)
          .allMatch(offset -> !EventCosts.isMissable(kind) || cost + offset >= 0);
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

  @Test
  void aFilterWithNoRoomForItsEventsGivesUpAndStillProvesItsBound() {
    Problem problem = Instance.family(5, 4, 30, CostModel.protein()).problem();
    Filter.Result roomy = filtered(problem, Long.MAX_VALUE);
    Filter.Result cramped = filtered(problem, 100);

    assertThat(roomy.outcome()).isEqualTo(Filter.Outcome.FILTERED);
    assertThat(cramped.outcome()).isEqualTo(Filter.Outcome.TOO_LARGE);
    assertThat(cramped.piece()).isEmpty();
    assertThat(cramped.lowerBound()).isEqualTo(roomy.lowerBound());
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

    assertThat(Decomposition.suits(problem)).isFalse();
    assertThat(build(Kind.TRIPLES, problem, path, problem.cost(path)).atStart())
        .isBetween(6L * most * length, problem.cost(path));
    assertThatThrownBy(
            () ->
                new Pairs(
                    Instance.of(List.of("A".repeat(length + 1), "A", "A", "A"), costs).problem()))
        .hasMessageContaining("too large");
  }

  @Test
  void theDearestCostsThatCanBeSharedDoNotOverflow() {
    int most = CostModel.MAX_COST;
    CostModel costs =
        new CostModel(
            SubstitutionMatrix.ofCosts("dear", Alphabet.DNA, "A", new int[][] {{most}}),
            most,
            most,
            most,
            most,
            most);
    String longest = "A".repeat(FaceCosts.MAX_TOTAL / (9 * 2 * 5 * most));
    Problem problem = Instance.of(List.of(longest, longest, "AA", "A"), costs).problem();
    long[] path = problem.flushLeftPath();

    assertThat(build(Kind.FILTERED, problem, path, problem.cost(path)).atStart())
        .isBetween(5L * most * longest.length(), problem.cost(path));
    assertThat(
            Decomposition.suits(
                Instance.of(List.of(longest + "A", "A", "A", "A"), costs).problem()))
        .isFalse();
  }

  @Test
  void eachBoundBeatsTheOneBeforeAndSharesSurviveSaving() {
    Problem problem = Instance.family(1, 5, 40, CostModel.protein()).problem();
    Corridors corridors =
        new Pairs(problem).corridors(problem.cost(problem.flushLeftPath()), PLENTY, SERIAL);
    Decomposition decomposition = decomposition(problem);
    Sharing sharing = Sharing.start(decomposition, corridors.all());
    long unshared = sharing.solve();
    long shared = unshared;
    for (int round = 0; round < 8; round++) {
      sharing.ascend();
      shared = sharing.solve();
    }

    assertThat(corridors.pairBound(SERIAL).atStart()).isLessThan(unshared);
    assertThat(unshared).isLessThan(shared);
    assertThat(Sharing.restore(decomposition, corridors.all(), sharing.save()).solve())
        .isEqualTo(shared);
  }

  @Test
  void aTripleSystemHoldsEachPairExactlyAsOften() {
    for (int sequences = 4; sequences <= 64; sequences += sequences < 24 ? 1 : 10) {
      int[] possible = TripleSystem.possibleCopies(sequences);
      for (int copies : sequences < 16 ? possible : Arrays.copyOf(possible, 2)) {
        Cover cover = TripleSystem.of(sequences, copies);

        assertThat(IntStream.range(0, sequences * (sequences - 1) / 2).map(cover::triplesOf))
            .containsOnly(copies);
        assertThat(cover.triples).doesNotHaveDuplicates();
      }
    }
  }

  @Test
  void aSubsetOfTriplesCoversEachPairEqually() {
    for (int sequences = 3; sequences <= 64; sequences++) {
      Cover cover = Cover.nearlyEven(sequences, Cover.defaultCopies(sequences));
      int pairs = sequences * (sequences - 1) / 2;

      assertThat(IntStream.range(0, pairs).map(cover::triplesOf))
          .allMatch(count -> count <= cover.copies);
      assertThat(3 * cover.triples.size()).isGreaterThan(cover.copies * pairs * 3 / 4);
    }
  }

  private static Filter.Result filtered(Problem problem, long events) {
    long ceiling = problem.cost(problem.flushLeftPath());
    Sharing sharing =
        Sharing.start(
            decomposition(
                problem,
                triples -> new SharingMemory(PLENTY, PLENTY, 0, 1, PLENTY, 1_000_000, events)),
            new Pairs(problem).corridors(ceiling, PLENTY, SERIAL).all());
    sharing.solve();
    return sharing.filter(ceiling);
  }

  private static Decomposition decomposition(Problem problem) {
    return decomposition(problem, triples -> SharingMemory.of(PLENTY, problem, triples, 0, 1));
  }

  private static Decomposition decomposition(
      Problem problem, IntFunction<SharingMemory> roomForTriples) {
    Cover cover = TripleSystem.of(problem.size(), problem.size() - 2);
    return new Decomposition(
        problem,
        problem.flushLeftPath(),
        cover,
        new MapTables(),
        roomForTriples.apply(cover.triples.size()),
        SERIAL);
  }

  private static Bound build(Kind kind, Problem problem, long[] path, long ceiling) {
    Corridors corridors = new Pairs(problem).corridors(ceiling, PLENTY, SERIAL);
    if (kind == Kind.PAIRS || kind == Kind.OCTREE) {
      return kind == Kind.PAIRS
          ? corridors.pairBound(SERIAL)
          : Octrees.bound(corridors, 8, 0, SERIAL);
    }
    if (kind == Kind.TRIPLES || kind == Kind.NARROW_TRIPLES || !Decomposition.suits(problem)) {
      long room =
          kind == Kind.NARROW_TRIPLES
              ? Triples.overhead(corridors, 1) + 900L * problem.size()
              : PLENTY;
      return new Triples(corridors, path, new TableSpace(room, 1, new MapTables()), SERIAL).bound();
    }
    Sharing sharing = Sharing.start(decomposition(problem), corridors.all());
    for (int round = 0; round < 3; round++) {
      sharing.estimate();
      sharing.ascend();
    }
    if (kind == Kind.SHARED) {
      return sharing.bandedTables(path, new TableSpace(PLENTY, 1, new MapTables())).bound();
    }
    sharing.solve();
    FilteredBound piece = sharing.filter(ceiling).piece().orElseThrow();
    piece.improve();
    assertThat(piece.bound(Profile.ofPath(path, problem.size())).lowerBound())
        .isLessThanOrEqualTo(ceiling);
    return piece.tables(ceiling, new Slabs(new MapTables(), PLENTY)).orElseThrow();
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
