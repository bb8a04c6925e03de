package dev.tierstar.heuristics.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.heuristics.MapTables;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.dense.FaceCosts;
import dev.tierstar.heuristics.dense.SuffixFill;
import dev.tierstar.heuristics.dense.SuffixTable;
import dev.tierstar.heuristics.dense.WholeFills;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.assertj.core.data.Offset;

/** A triple's whole graph, against a list of all its paths. */
class GraphTest {
  private record Event(int face, int x, int y, int kind) {}

  @Provide
  Arbitrary<Instance> threes() {
    return Arbitraries.oneOf(Instance.any(3, 3, 3), Instance.steep(3, 3, 3));
  }

  @Property(seed = "72", tries = 150)
  void minMarginalsAreThoseOfTheBestPathWithEachEvent(@ForAll("threes") Instance instance) {
    Problem problem = instance.problem();
    long optimum = new BruteForce(instance).optimum();
    Map<Event, Long> expected = new HashMap<>();
    for (long[] path : paths(instance)) {
      long excess = problem.cost(path) - optimum;
      events(path).forEach(event -> expected.merge(event, excess, Math::min));
    }
    TripleGraph graph = walk(problem, GraphFinder.Keep.best(100)).graph();
    ShortestPaths paths = loaded(graph);

    assertThat(paths.solve()).isEqualTo(optimum);
    int[] exact = paths.minMarginals();
    assertThat(
            byEvent(
                graph,
                place -> exact[place] < ShortestPaths.NOWHERE ? Long.valueOf(exact[place]) : null))
        .isEqualTo(expected);
    assertThat(walkedMinMarginals(problem, FaceCosts.MAX_TOTAL, new MapTables(), 1L << 30))
        .allSatisfy(
            (event, excess) ->
                assertThat((long) excess)
                    .isLessThanOrEqualTo(expected.getOrDefault(event, Long.MAX_VALUE)))
        .containsKeys(expected.keySet().toArray(Event[]::new));
  }

  @Property(seed = "74", tries = 60)
  void aWalkWithoutAGraphFindsTheMinMarginalsWithinItsMargin(
      @ForAll long seed, @ForAll @IntRange(max = 60) int margin) {
    // A table rounds larger opening costs down.
    CostModel costs = new CostModel(CostModel.protein().matrix(), 3, 2, 1, 1, 0);
    Problem problem = Instance.family(seed, 3, 14, costs).problem();
    ShortestPaths paths = loaded(walk(problem, GraphFinder.Keep.best(10_000)).graph());
    paths.solve();
    int[] exact = paths.minMarginals();

    assertThat(walkedMinMarginals(problem, margin, new MapTables(), 1L << 30))
        .isEqualTo(
            byEvent(
                paths.graph(), place -> exact[place] <= margin ? (Integer) exact[place] : null));
  }

  @Example
  void aWalkThroughEveryCellReadsEachSpilledPageOnce() {
    Problem problem = Instance.family(3, 3, 90, CostModel.protein()).problem();
    MapTables store = new MapTables();

    assertThat(walkedMinMarginals(problem, FaceCosts.MAX_TOTAL, store, 1L << 20))
        .isEqualTo(walkedMinMarginals(problem, FaceCosts.MAX_TOTAL, new MapTables(), 1L << 30));
    assertThat(store.gets()).isGreaterThan(20).isLessThanOrEqualTo(store.puts());
  }

  @Property(seed = "73", tries = 150)
  void usesAreTheMeansOverAllPaths(@ForAll("threes") Instance instance) {
    Problem problem = instance.problem();
    double temperature = EventCosts.dearestPath(problem) / 4.0 + 1;
    Map<Event, Double> expected = new HashMap<>();
    double total = 0;
    for (long[] path : paths(instance)) {
      double weight = weight(problem, path, temperature);
      events(path).forEach(event -> expected.merge(event, weight, Double::sum));
      total += weight;
    }
    TripleGraph graph = walk(problem, GraphFinder.Keep.best(100)).graph();
    PathSums sums = PathSums.of(problem);
    double[] weights = sums.weightsFor(graph);
    IntStream.range(0, graph.places())
        .forEach(place -> weights[place] = Math.exp(-cost(graph, place) / temperature));
    double[] uses = sums.uses(graph);
    Map<Event, Double> found = byEvent(graph, place -> uses[place]);

    for (Map.Entry<Event, Double> event : expected.entrySet()) {
      assertThat(found.get(event.getKey()))
          .isCloseTo(event.getValue() / total, Offset.offset(0.005));
    }
  }

  @Example
  void pagesThatWaitInTheStoreOrAreSentAwayHoldTheSameTable() throws Exception {
    Problem problem = Instance.family(2, 3, 25, CostModel.protein()).problem();
    ShortestPaths paths = loaded(walk(problem, GraphFinder.Keep.best(10_000)).graph());
    MapTables store = new MapTables();
    Term plain = new GraphTable(new Triple(0, 1, 2), paths, new PageCache(store, Long.MAX_VALUE));
    try (PageCache cramped = new PageCache(store, 100_000)) {
      Term spilled = new GraphTable(new Triple(0, 1, 2), paths, cramped);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      new ObjectOutputStream(bytes).writeObject(spilled);
      Term sent =
          (Term) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

      assertThat(store.size()).isGreaterThan(5);
      assertThat(lookups(problem, spilled))
          .isEqualTo(lookups(problem, plain))
          .isEqualTo(lookups(problem, sent));
    }
    assertThat(store.size()).isZero();
  }

  private static List<String> lookups(Problem problem, Term term) {
    Random random = new Random(1);
    int[] extra = new int[8];
    return Stream.generate(
            () -> Arrays.stream(problem.goal()).map(length -> random.nextInt(length + 1)).toArray())
        .limit(500)
        .map(point -> term.lookup(point, extra) + Arrays.toString(extra))
        .toList();
  }

  /** With opening costs, a move that is spared any may also pay all of its own. */
  private static double weight(Problem problem, long[] path, double temperature) {
    double weight = Math.exp(-problem.cost(path) / temperature);
    int[] point = new int[3];
    long before = Triple.ALL;
    for (long move : path) {
      long ends = problem.ends(point);
      if (problem.largestOpening() > 0 && (move & before) != 0 && (move | before) != Triple.ALL) {
        weight *=
            1
                + Math.exp(
                    (problem.openingCost(before, move, ends)
                            - problem.openingCost(Triple.ALL, move, ends))
                        / temperature);
      }
      Problem.advance(point, move, 1);
      before = move;
    }
    return weight;
  }

  private static <V> Map<Event, V> byEvent(TripleGraph graph, IntFunction<V> valueOfPlace) {
    Map<Event, V> values = new HashMap<>();
    for (int site = 0; site < graph.sites(); site++) {
      for (int kind = EventCosts.FIRST; kind <= EventCosts.BOTH; kind++) {
        int place = EventCosts.EVENTS * site + kind;
        values.computeIfAbsent(
            new Event(graph.face(site), graph.x(site), graph.y(site), kind),
            unused -> valueOfPlace.apply(place));
      }
    }
    return values;
  }

  private static List<Event> events(long[] path) {
    List<Event> events = new ArrayList<>();
    int[] point = new int[3];
    for (long move : path) {
      for (int face = 0; face < Triple.FACES; face++) {
        events.add(
            new Event(
                face,
                point[Triple.firstAxis(face)],
                point[Triple.secondAxis(face)],
                Triple.faceMove((int) move, face)));
      }
      Problem.advance(point, move, 1);
    }
    events.removeIf(event -> event.kind == EventCosts.NEITHER);
    return events;
  }

  private static List<long[]> paths(Instance instance) {
    return pathsFrom(new BruteForce(instance), new int[3]).toList();
  }

  private static Stream<long[]> pathsFrom(BruteForce plain, int[] point) {
    return plain.moves(point).isEmpty()
        ? Stream.of(new long[0])
        : plain.moves(point).stream()
            .flatMap(
                move ->
                    pathsFrom(plain, BruteForce.after(point, move))
                        .map(
                            rest ->
                                LongStream.concat(LongStream.of(move), Arrays.stream(rest))
                                    .toArray()));
  }

  private static int cost(TripleGraph graph, int place) {
    return graph.cost(place / EventCosts.EVENTS, place % EventCosts.EVENTS);
  }

  private static ShortestPaths loaded(TripleGraph graph) {
    ShortestPaths paths = new ShortestPaths();
    int[] costs = paths.load(graph);
    IntStream.range(0, graph.places()).forEach(place -> costs[place] = cost(graph, place));
    return paths;
  }

  private static Map<Event, Integer> walkedMinMarginals(
      Problem problem, int margin, MapTables store, long bytes) {
    SuffixTable table = new SuffixTable(store, bytes);
    SuffixFill fill = WholeFills.of(problem, table);
    int optimum = fill.run(problem.largestOpening(), SuffixFill.UNLIMITED, SuffixFill.UNLIMITED, 1);
    Map<Event, Integer> found = new HashMap<>();
    MinMarginals.find(
        table,
        fill.faces(),
        optimum,
        margin,
        Workers.SERIAL,
        (face, x, y, kind, marginal) ->
            assertThat(found.put(new Event(face, x, y, kind), marginal)).isNull());
    found.keySet().removeIf(event -> event.kind == EventCosts.NEITHER);
    return found;
  }

  private static GraphFinder.Found walk(Problem problem, GraphFinder.Keep keep) {
    SuffixTable table = new SuffixTable(new MapTables(), 1L << 30);
    SuffixFill fill = WholeFills.of(problem, table);
    int optimum = fill.run(problem.largestOpening(), SuffixFill.UNLIMITED, SuffixFill.UNLIMITED, 1);
    return new GraphFinder(table, fill.faces(), Workers.SERIAL)
        .find(EventCosts.of(problem, 1), optimum, FaceCosts.MAX_TOTAL, keep)
        .orElseThrow();
  }
}
