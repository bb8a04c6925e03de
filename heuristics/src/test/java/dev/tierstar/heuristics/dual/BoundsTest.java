package dev.tierstar.heuristics.dual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.MapTables;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.octree.Octrees;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairBands;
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
    REDUCED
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

  /** Walks every edge of every alignment within the cutoff. */
  @Property(seed = "8", tries = 600)
  void everyBoundIsAdmissibleAndConsistent(
      @ForAll("instances") Instance instance, @ForAll Kind kind, @ForAll long seed) {
    Problem problem = instance.problem();
    BruteForce plain = new BruteForce(instance);
    long[] path = plain.randomPath(new Random(seed));
    long cutoff =
        kind == Kind.SHARED || kind == Kind.REDUCED || seed % 2 == 0
            ? problem.cost(path)
            : plain.optimum();
    Bound bound = build(kind, problem, path, cutoff);

    assertThat(bound.atStart()).isLessThanOrEqualTo(plain.optimum());
    assertThat(bound.cutoff()).isEqualTo(cutoff);
    new Walk(problem, plain, bound)
        .from(new int[problem.size()], problem.allMove(), 0, bound.atStart());
  }

  @Property(seed = "9", tries = 100)
  void oneTripleIsExact(@ForAll("threes") Instance instance, @ForAll boolean octree) {
    Problem problem = instance.problem();
    long[] path = problem.flushLeft().path();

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
    DualVariables duals = new DualVariables(decomposition, pair);
    for (int step = 0; step < 40; step++) {
      for (int use = 0; use < 30; use++) {
        duals.use(
            random.nextInt(3),
            random.nextInt(EventCosts.EVENTS),
            random.nextInt(3),
            random.nextInt(3),
            random.nextDouble());
      }
      duals.step(
          step == 39 && seed % 3 == 0 ? Float.NaN : (float) Math.pow(10, random.nextInt(9) - 1),
          true);
    }
    duals.settle();

    assertThat(duals.index.size()).isPositive();
    for (int slot = 0; slot < duals.index.size(); slot++) {
      int kind = duals.index.kind(slot);
      int cost = pair.cost(kind, duals.index.x(slot), duals.index.y(slot));
      int[] offsets = {duals.offsets(0)[slot], duals.offsets(1)[slot], duals.offsets(2)[slot]};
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
    ReducedCostFixing.Result roomy = reduced(problem, Long.MAX_VALUE);
    ReducedCostFixing.Result cramped = reduced(problem, 100);

    assertThat(roomy.outcome()).isEqualTo(ReducedCostFixing.Outcome.REDUCED);
    assertThat(cramped.outcome()).isEqualTo(ReducedCostFixing.Outcome.TOO_LARGE);
    assertThat(cramped.subproblem()).isEmpty();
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
    long[] path = problem.flushLeft().path();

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
    long[] path = problem.flushLeft().path();

    assertThat(build(Kind.REDUCED, problem, path, problem.cost(path)).atStart())
        .isBetween(5L * most * longest.length(), problem.cost(path));
    assertThat(
            Decomposition.suits(
                Instance.of(List.of(longest + "A", "A", "A", "A"), costs).problem()))
        .isFalse();
  }

  @Test
  void eachBoundBeatsTheOneBeforeAndDualsSurviveSaving() {
    Problem problem = Instance.family(1, 5, 40, CostModel.protein()).problem();
    PairBands bands =
        new Pairs(problem).bands(problem.cost(problem.flushLeft().path()), PLENTY, SERIAL);
    Decomposition decomposition = decomposition(problem);
    DualSolver dual = DualSolver.start(decomposition, bands.all());
    long unshared = dual.solve();
    long shared = unshared;
    for (int round = 0; round < 8; round++) {
      dual.ascend();
      shared = dual.solve();
    }

    assertThat(bands.pairBound(SERIAL).atStart()).isLessThan(unshared);
    assertThat(unshared).isLessThan(shared);
    assertThat(DualSolver.restore(decomposition, bands.all(), dual.save()).solve())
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

  private static ReducedCostFixing.Result reduced(Problem problem, long events) {
    long cutoff = problem.cost(problem.flushLeft().path());
    DualSolver dual =
        DualSolver.start(
            decomposition(
                problem,
                triples -> new DualMemory(PLENTY, PLENTY, 0, 1, PLENTY, 1_000_000, events)),
            new Pairs(problem).bands(cutoff, PLENTY, SERIAL).all());
    dual.solve();
    return dual.fix(cutoff);
  }

  private static Decomposition decomposition(Problem problem) {
    return decomposition(problem, triples -> DualMemory.of(PLENTY, problem, triples, 0, 1));
  }

  private static Decomposition decomposition(
      Problem problem, IntFunction<DualMemory> roomForTriples) {
    Cover cover = TripleSystem.of(problem.size(), problem.size() - 2);
    return new Decomposition(
        problem,
        problem.flushLeft().path(),
        cover,
        new MapTables(),
        roomForTriples.apply(cover.triples.size()),
        SERIAL);
  }

  private static Bound build(Kind kind, Problem problem, long[] path, long cutoff) {
    PairBands bands = new Pairs(problem).bands(cutoff, PLENTY, SERIAL);
    if (kind == Kind.PAIRS || kind == Kind.OCTREE) {
      return kind == Kind.PAIRS ? bands.pairBound(SERIAL) : Octrees.bound(bands, 8, 0, SERIAL);
    }
    if (kind == Kind.TRIPLES || kind == Kind.NARROW_TRIPLES || !Decomposition.suits(problem)) {
      long room =
          kind == Kind.NARROW_TRIPLES ? Triples.overhead(bands, 1) + 900L * problem.size() : PLENTY;
      return new Triples(bands, path, new TableSpace(room, 1, new MapTables()), SERIAL).bound();
    }
    DualSolver dual = DualSolver.start(decomposition(problem), bands.all());
    for (int round = 0; round < 3; round++) {
      dual.estimate();
      dual.ascend();
    }
    if (kind == Kind.SHARED) {
      return dual.bandedTables(path, new TableSpace(PLENTY, 1, new MapTables())).bound();
    }
    dual.solve();
    ReducedBound subproblem = dual.fix(cutoff).subproblem().orElseThrow();
    subproblem.improve();
    assertThat(subproblem.bound(Profile.ofPath(path, problem.size())).lowerBound())
        .isLessThanOrEqualTo(cutoff);
    return subproblem.tables(cutoff, new PageCache(new MapTables(), PLENTY)).orElseThrow();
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
        if (best <= bound.cutoff()) {
          assertThat(nextF).isBetween(f, best);
          from(next, move, nextG, nextF);
        }
      }
    }
  }
}
