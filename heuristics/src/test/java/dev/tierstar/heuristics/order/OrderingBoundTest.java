package dev.tierstar.heuristics.order;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.heuristics.Bound;
import dev.tierstar.heuristics.MapTables;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Relaxation;
import dev.tierstar.heuristics.order.margin.ReducedCosts;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Tiles;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.LibraryCosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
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

  private static final OrderingBounds KIND = new OrderingBounds(COOLING, 1L << 28, Workers.SERIAL);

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
    Relaxation relaxation =
        new OrderingBound(
            KIND, problem, randomMultipliers(problem, random), List.of(), new TrustRegion(problem));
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

  @Property(seed = "102", tries = 300)
  void everyInequalityHoldsForEveryAlignment(
      @ForAll("instances") Instance instance, @ForAll long seed) {
    Random random = new Random(seed);
    Problem problem = instance.problem();
    long[] path = new BruteForce(instance).randomPath(random);
    int[] records = randomMultipliers(problem, random).triples[0];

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

    long optimum = scan.solve(Workers.SERIAL);
    scan.scanBack(slack, new ReducedCosts(plain.pair));
    Band band = scan.within(slack);

    assertThat(optimum).isEqualTo(plain.rest(0, 0, EventCosts.BOTH));
    long[][] through = plain.through();
    for (int x = 0; x < through.length; x++) {
      for (int y = 0; y < through[x].length; y++) {
        assertThat(through[x][y] > optimum + slack || band.cell(x, y) != Band.OUTSIDE).isTrue();
      }
    }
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
  void tilesHaveEachTripleOnceAndNoPairInTwoTilesOfAPhase() {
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

      new Tiles(sequences)
          .forEach(
              phases,
              () -> {
                Object tile = new Object();
                return (first, second, third) -> {
                  triples.add(Multipliers.index(first, second, third));
                  assertThat(
                          List.of(
                              EventCosts.index(first, second),
                              EventCosts.index(first, third),
                              EventCosts.index(second, third)))
                      .allMatch(pair -> owners.computeIfAbsent(pair, unused -> tile).equals(tile));
                };
              });

      assertThat(triples).doesNotHaveDuplicates().hasSize(Multipliers.index(0, 0, sequences));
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

  private static Multipliers randomMultipliers(Problem problem, Random random) {
    Multipliers multipliers =
        new Multipliers(
            problem.size(), Math.min(COOLING.lastUnit(problem), 1 << random.nextInt(14)));
    long most =
        random.nextInt(8) == 0
            ? Multipliers.MOST
            : 1 + (long) multipliers.unit() * problem.typicalGap() / (1 + random.nextInt(30));
    new Tiles(problem.size())
        .forEach(
            Workers.SERIAL,
            () ->
                (first, second, third) -> {
                  int[] rows =
                      random
                          .ints(1 + random.nextInt(6), 2, 2 * problem.length(first) + 2)
                          .sorted()
                          .toArray();
                  int[] records = new int[Inequalities.SIZE * rows.length];
                  for (int i = 0, at = 0; i < rows.length; i++, at += Inequalities.SIZE) {
                    records[at + Inequalities.ROW] = rows[i];
                    records[at + Inequalities.SLOTS] =
                        Inequalities.slots(
                            1 + random.nextInt(2 * problem.length(second)),
                            1 + random.nextInt(2 * problem.length(third)));
                    records[at + Inequalities.MULTIPLIER] =
                        (int) random.nextLong(Math.min(Multipliers.MOST, most) + 1);
                  }
                  multipliers.triples[Multipliers.index(first, second, third)] = records;
                });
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
