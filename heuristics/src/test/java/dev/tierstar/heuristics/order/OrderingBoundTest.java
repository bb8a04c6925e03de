package dev.tierstar.heuristics.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.MapTables;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.order.margin.ReducedCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.library.PairMatrices;
import dev.tierstar.model.library.PairWeights;
import dev.tierstar.model.library.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the ordering bound proves, under any multipliers at all, against brute force. */
class OrderingBoundTest {
  private static final AnnealingSchedule COOLING =
      new AnnealingSchedule(0.4, 0.02, 0.01, 0.7, 20, 10, 1.4, 0.008);

  static final OrderingBounds KIND = new OrderingBounds(COOLING, 1L << 28, Workers.SERIAL);

  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(
        Instance.any(3, 3, 7),
        Instance.any(4, 4, 4),
        Instance.any(5, 5, 2),
        Instance.steep(3, 4, 4));
  }

  @Property(seed = "101", tries = 600)
  void noMultipliersPutABoundAboveTheOptimumOrFilterAnOptimalColumn(
      @ForAll("instances") Instance instance, @ForAll boolean weighted, @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem =
        weighted
            ? LibraryCosts.problem(
                instance.sequences(), instance.costs(), instance.randomLibrary(seed))
            : instance.problem();
    BruteForce plain = new BruteForce(instance, problem.pairCosts()::cost);
    long[] path = plain.randomPath(random);
    Relaxation relaxation = underRandomMultipliers(problem, Links.all(problem.size()), random);
    for (int round = random.nextInt(3) * random.nextInt(8); round > 0; round--) {
      relaxation.bound(of(problem, path));
      path = relaxation.improve().orElseThrow().alignment().path();
    }

    Relaxation.Finding finding = relaxation.bound(of(problem, path));
    Bound tables =
        relaxation.tables(plain.optimum(), new PageCache(new MapTables(), 1L << 28)).orElseThrow();

    assertThat(problem.isWhole(path)).isTrue();
    assertThat(finding.lowerBound()).isLessThanOrEqualTo(plain.optimum());
    int[] point = new int[problem.size()];
    for (int column = 0; column < path.length; column++) {
      assertThat(finding.without()[column])
          .isLessThanOrEqualTo(without(plain, problem, point, path[column]));
      Problem.advance(point, path[column], 1);
    }
    assertThat(plain.optimalColumns())
        .allMatch(column -> tables.estimate(column.point(), column.move()) != Bound.EXCLUDED);
  }

  @Property(seed = "105", tries = 300)
  void pairsThatCostNothingCanBeLeftOut(@ForAll("instances") Instance any, @ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = new Instance(any.sequences(), CostModel.preset("trace"));
    Links links = Links.all(any.sequences().size()).where((a, b) -> random.nextInt(4) > 0);
    PairWeights all = instance.randomLibrary(seed);
    PairMatrices some =
        PairMatrices.of(
            links, instance.problem().goal(), ArrayStore.HEAP, Workers.SERIAL, all::matrix);
    Problem problem =
        LibraryCosts.problem(
            any.sequences(), instance.costs(), new PairWeights(any.sequences(), some, 0));
    long optimum = new BruteForce(instance, problem.pairCosts()::cost).optimum();
    Relaxation relaxation = underRandomMultipliers(problem, links, random);

    Profile found = problem.flushLeft();
    for (int round = 0; round < 6; round++) {
      assertThat(relaxation.bound(found).lowerBound()).isLessThanOrEqualTo(optimum);
      found = relaxation.improve().orElseThrow().alignment();
      assertThat(problem.isWhole(found)).isTrue();
    }
  }

  @Property(seed = "106", tries = 100)
  void roundingFindsTheAlignmentOnWhichThePairsAgree(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = Instance.family(seed, 3 + random.nextInt(6), 30, CostModel.preset("trace"));
    Profile truth = of(instance.problem(), new BruteForce(instance).randomPath(random));
    PairMatrices pairings =
        PairMatrices.of(
            truth.sequences(),
            ArrayStore.HEAP,
            Workers.SERIAL,
            (first, second) -> pairings(truth.columnsOf(first), truth.columnsOf(second)));
    Problem problem =
        LibraryCosts.problem(
            instance.sequences(),
            instance.costs(),
            new PairWeights(instance.sequences(), pairings, 0));
    Relaxation relaxation = KIND.start(problem);

    relaxation.bound(problem.flushLeft());
    Profile rounded = relaxation.improve().orElseThrow().alignment();

    assertThat(Pricing.cost(problem, rounded)).isEqualTo(Pricing.cost(problem, truth));
  }

  @Property(seed = "107", tries = 400)
  void theRowsBandHoldsEveryPathWithinItsSlack(@ForAll long seed) {
    Random random = new Random(seed);
    CostModel costs =
        new CostModel(
            CostModel.preset("trace").matrix(), 0, random.nextInt(4), 0, random.nextInt(4), 0);
    Instance instance = Instance.family(seed, 2, 4 + random.nextInt(40), costs);
    PairMatrices weights =
        PairMatrices.of(
            2,
            ArrayStore.HEAP,
            Workers.SERIAL,
            (a, b) -> nearADiagonal(instance.problem(), random));
    Problem problem =
        LibraryCosts.problem(
            instance.sequences(), costs, new PairWeights(instance.sequences(), weights, 0));
    PlainPair plain = new PlainPair(EventCosts.plain(problem, 0, 1), 3, random);
    long optimum = plain.rest(0, 0, EventCosts.BOTH);
    long slack = random.nextInt(200);
    int[] slots = new ReducedCosts(plain.pair, of(problem, plain.bestPath()), 0, 0).firstSlots;

    Band rows = RowBound.around(plain.slots, slots, slack);
    GridScan scan = new GridScan(plain.slots);
    scan.solve(Band.whole(rows.rows(), plain.pair.columns()), Workers.SERIAL);

    assertThat(scan.solve(rows, Workers.SERIAL)).isEqualTo(optimum);
    scan.scanBack(slack, new ReducedCosts(plain.pair));
    assertHolds(scan.within(slack), plain.through(), optimum + slack);
    assertHolds(rows, plain.through(), optimum + slack);
  }

  @Property(seed = "102", tries = 300)
  void everyInequalityHoldsForEveryAlignment(
      @ForAll("instances") Instance instance, @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = instance.problem();
    long[] path = new BruteForce(instance).randomPath(random);
    int[] records = randomMultipliers(problem, Links.all(problem.size()), random).triples[0];

    for (int at = 0; at < records.length; at += Inequalities.SIZE) {
      int x = Inequalities.x(records, at);
      int p = slot(path, 0, x, 1) <= Inequalities.slotOfP(records, at) ? 1 : 0;
      int q =
          slot(path, 1, Inequalities.y(records, at), 2) <= Inequalities.slotOfQ(records, at)
              ? 1
              : 0;
      int r = slot(path, 0, x, 2) <= Inequalities.slotOfR(records, at) ? 1 : 0;
      assertThat(Inequalities.isChain(records, at) ? p + q - r - 1 : r - p - q).isNotPositive();
    }
  }

  /**
   * The sequences are long enough for the backward scan to skip cells, and to fetch costs in parts.
   */
  @Property(seed = "103", tries = 150)
  void theGridScanAgreesWithAPlainTable(@ForAll long seed, @ForAll("anyCosts") CostModel costs) {
    Random random = new Random(seed);
    List<String> residues =
        Stream.generate(
                () ->
                    random
                        .ints(1 + random.nextInt(50), 0, 4)
                        .mapToObj(base -> "ACGT".substring(base, base + 1))
                        .collect(Collectors.joining()))
            .limit(2)
            .toList();
    PlainPair plain =
        new PlainPair(EventCosts.of(Instance.of(residues, costs).problem(), 1).get(0), 3, random);
    GridScan scan = new GridScan(plain.slots);
    long slack = random.nextInt(60);

    long optimum = scan.solve(Band.whole(plain.pair.rows(), plain.pair.columns()), Workers.SERIAL);
    scan.scanBack(slack, new ReducedCosts(plain.pair));
    Band band = scan.within(slack);

    assertThat(optimum).isEqualTo(plain.rest(0, 0, EventCosts.BOTH));
    assertHolds(band, plain.through(), optimum + slack);
  }

  @Property(seed = "104", tries = 200)
  void theSoftScanAgreesWithListingEveryPath(
      @ForAll("pairs") Instance instance, @ForAll long seed) {
    Problem problem = instance.problem();
    PlainPair plain =
        new PlainPair(
            EventCosts.of(problem, 1).get(0),
            AnnealingSchedule.unitAt(problem.typicalGap()),
            new Random(seed));
    int[] ends = new int[plain.pair.rows()];
    Arrays.fill(ends, plain.pair.columns());
    SoftPair pair = new SoftPair(plain.slots, new Band(new int[ends.length], ends), ends);

    new SoftScan().run(pair);

    double[][] expected = plain.probabilities();
    for (int x = 1; x < ends.length; x++) {
      for (int slot = 1; slot < expected[x].length; slot++) {
        assertThat(pair.exactly(x, slot) / (double) SoftPair.ONE)
            .isCloseTo(expected[x][slot], Assertions.within(0.02));
      }
    }
  }

  @Test
  void tilesHaveEachTriangleOnceAndNoPairInTwoTilesOfAPhase() {
    Random random = new Random(1);
    for (int sequences = 3; sequences <= 64; sequences += 1 + sequences / 8) {
      List<Integer> triples = new ArrayList<>();
      Map<Integer, Object> owners = new HashMap<>();
      Workers phases =
          new Workers() {
            @Override
            public int threads() {
              return 1;
            }

            @Override
            public void forEach(int count, IntConsumer task) {
              owners.clear();
              Workers.SERIAL.forEach(count, task);
            }

            @Override
            public void poll() {}
          };

      Links links = Links.all(sequences).where((a, b) -> random.nextInt(a + 1) < 9);
      Triangles triangles = new Triangles(links);
      triangles.forEach(
          phases,
          () -> {
            Object tile = new Object();
            return triangle -> {
              int[] of = triangles.corners(triangle);
              triples.add((of[0] * 64 + of[1]) * 64 + of[2]);
              assertThat(IntStream.range(0, 3).map(side -> triangles.side(triangle, side)))
                  .containsExactly(
                      triangles.pair(of[0], of[1]),
                      triangles.pair(of[1], of[2]),
                      triangles.pair(of[0], of[2]))
                  .allMatch(pair -> owners.computeIfAbsent(pair, unused -> tile).equals(tile));
            };
          });

      assertThat(triples).doesNotHaveDuplicates().hasSize((int) links.triangles());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pastar", "protein"})
  void roundsRaiseTheBoundAboveThePairsAndASavedOneProvesAsMuch(String preset) {
    Instance instance = Instance.family(5, 6, 40, CostModel.preset(preset));
    Problem problem = instance.problem();
    long[] path = problem.flushLeft().path();
    Relaxation relaxation = KIND.start(problem);
    long ofPairs = relaxation.bound(of(problem, path)).lowerBound();
    for (int round = 0; round < 8; round++) {
      relaxation.improve();
      relaxation.bound(of(problem, path));
    }

    Relaxation.Finding restored = KIND.restore(problem, relaxation.save()).bound(of(problem, path));

    assertThat(restored.lowerBound())
        .isEqualTo(relaxation.bound(of(problem, path)).lowerBound())
        .isGreaterThan(ofPairs);
    assertThat(restored.without()).isEqualTo(relaxation.bound(of(problem, path)).without());
  }

  @Provide
  Arbitrary<CostModel> anyCosts() {
    return Instance.anyCosts();
  }

  @Provide
  Arbitrary<Instance> pairs() {
    return Instance.any(2, 2, 5);
  }

  private static Profile of(Problem problem, long[] path) {
    return Profile.ofPath(path, problem.size());
  }

  private static void assertHolds(Band band, long[][] through, long most) {
    for (int x = 0; x < through.length; x++) {
      for (int y = 0; y < through[x].length; y++) {
        assertThat(through[x][y] > most || band.cell(x, y) != Band.OUTSIDE).isTrue();
      }
    }
  }

  private static SparseMatrix pairings(int[] upper, int[] lower) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(upper.length, lower.length);
    for (int x = 0; x < upper.length; x++) {
      int y = Arrays.binarySearch(lower, upper[x]);
      matrix.add(x, y, y < 0 ? 0 : 100);
    }
    return matrix.build();
  }

  private static SparseMatrix nearADiagonal(Problem problem, Random random) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(problem.length(0), problem.length(1));
    for (int x = 0; x < problem.length(0); x++) {
      matrix.add(x, x * problem.length(1) / problem.length(0), random.nextInt(4) * 60);
      matrix.add(x, random.nextInt(problem.length(1)), random.nextInt(3) * random.nextInt(-5, 20));
    }
    return matrix.build();
  }

  private static Relaxation underRandomMultipliers(Problem problem, Links links, Random random) {
    Multipliers multipliers = randomMultipliers(problem, links, random);
    return new OrderingBound(
        KIND, problem, multipliers, List.of(), new TrustRegion(multipliers.triangles));
  }

  private static Multipliers randomMultipliers(Problem problem, Links links, Random random) {
    Multipliers multipliers =
        new Multipliers(
            new Triangles(links), Math.min(COOLING.lastUnit(problem), 1 << random.nextInt(14)));
    long most =
        random.nextInt(8) == 0
            ? Multipliers.MOST
            : 1 + (long) multipliers.unit() * problem.typicalGap() / (1 + random.nextInt(30));
    for (int triangle = 0; triangle < multipliers.triples.length; triangle++) {
      int[] lengths =
          IntStream.of(multipliers.triangles.corners(triangle)).map(problem::length).toArray();
      int[] rows = random.ints(1 + random.nextInt(6), 2, 2 * lengths[0] + 2).sorted().toArray();
      int[] records = new int[Inequalities.SIZE * rows.length];
      for (int i = 0, at = 0; i < rows.length; i++, at += Inequalities.SIZE) {
        records[at + Inequalities.ROW] = rows[i];
        records[at + Inequalities.SLOTS] =
            Inequalities.slots(
                1 + random.nextInt(2 * lengths[1]), 1 + random.nextInt(2 * lengths[2]));
        records[at + Inequalities.MULTIPLIER] =
            (int) random.nextLong(Math.min(Multipliers.MOST, most) + 1);
      }
      multipliers.triples[triangle] = records;
    }
    return multipliers;
  }

  /**
   * Returns the least cost of an alignment that lacks a column, or the largest long if all have it.
   */
  private static long without(BruteForce plain, Problem problem, int[] at, long move) {
    Map<List<Long>, Long> known = new HashMap<>();
    return new Object() {
      long rest(int[] point, long before) {
        List<Long> key =
            LongStream.concat(Arrays.stream(point).asLongStream(), LongStream.of(before))
                .boxed()
                .toList();
        if (!known.containsKey(key)) {
          long least = plain.moves(point).isEmpty() ? 0 : Long.MAX_VALUE;
          for (long next : plain.moves(point)) {
            long rest =
                next == move && Arrays.equals(point, at)
                    ? Long.MAX_VALUE
                    : rest(BruteForce.after(point, next), next);
            least =
                rest == Long.MAX_VALUE
                    ? least
                    : Math.min(least, rest + plain.column(point, before, next));
          }
          known.put(key, least);
        }
        return known.get(key);
      }
    }.rest(new int[at.length], problem.allMove());
  }

  private static int slot(long[] path, int sequence, int residue, int other) {
    int column = Profile.ofPath(path, Long.SIZE).columnsOf(sequence)[residue - 1];
    return Arrays.stream(Profile.ofPath(path, Long.SIZE).columnsOf(other))
            .map(each -> each < column ? 2 : each == column ? 1 : 0)
            .sum()
        + 1;
  }
}
