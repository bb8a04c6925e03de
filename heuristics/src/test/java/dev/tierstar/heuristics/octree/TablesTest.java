package dev.tierstar.heuristics.octree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.heuristics.MapTables;
import dev.tierstar.heuristics.PageCache;
import dev.tierstar.heuristics.Term;
import dev.tierstar.heuristics.fill.Kernel;
import dev.tierstar.heuristics.fill.Row;
import dev.tierstar.heuristics.fill.ThreeWayFill;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairBands;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.heuristics.triple.AffineTable;
import dev.tierstar.heuristics.triple.Face;
import dev.tierstar.heuristics.triple.LinearTable;
import dev.tierstar.heuristics.triple.Triple;
import dev.tierstar.heuristics.triple.TripleBand;
import dev.tierstar.heuristics.triple.TripleBandFinder;
import dev.tierstar.heuristics.triple.TripleTable;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Each fast way of filling a table against a plainer one. */
class TablesTest {
  private static final Workers SERIAL = Workers.SERIAL;
  private static final Triple TRIPLE = new Triple(0, 1, 2);

  @Provide
  Arbitrary<Instance> threes() {
    return Instance.any(3, 3, 45);
  }

  @Property(seed = "11", tries = 60)
  void theVectorKernelMatchesTheScalarOne(@ForAll("threes") Instance instance, @ForAll long seed) {
    Problem problem = instance.problem();
    List<Face> faces = faces(problem);
    TripleBand band = new TripleBandFinder(faces, SERIAL).find(new Random(seed).nextInt(60 * 16));

    assertSameValues(
        problem,
        band,
        affine(faces, band, ThreeWayFill.KERNELS.vector().orElseThrow()),
        affine(faces, band, ThreeWayFill.KERNELS.scalar()));
  }

  @Property(seed = "12", tries = 60)
  void theLinearTableMatchesTheAffineOneWithoutOpenings(
      @ForAll("threes") Instance instance, @ForAll long seed) {
    CostModel costs = instance.costs();
    Problem problem =
        new Problem(
            instance.sequences(),
            new CostModel(
                costs.matrix(), 0, costs.gapExtend(), 0, costs.endGapExtend(), costs.gapGap()));
    List<Face> faces = faces(problem);
    TripleBand band = new TripleBandFinder(faces, SERIAL).find(new Random(seed).nextInt(60 * 16));

    assertSameValues(
        problem,
        band,
        new LinearTable(
            TRIPLE,
            faces,
            band,
            new TripleTable.Filling(
                seed % 2 == 0
                    ? ThreeWayFill.KERNELS.scalar()
                    : ThreeWayFill.KERNELS.vector().orElseThrow(),
                null,
                SERIAL)),
        affine(faces, band, ThreeWayFill.KERNELS.scalar()));
  }

  @Property(seed = "15", tries = 20)
  void tilesInTheStoreMatchATableInRam(@ForAll long seed, @ForAll boolean linear) {
    Problem problem =
        Instance.family(seed, 3, 40, CostModel.preset(linear ? "pastar" : "protein")).problem();
    List<Face> faces = faces(problem);
    TripleBandFinder finder = new TripleBandFinder(faces, SERIAL);
    int depth = 16 * new Random(seed).nextInt(40, 120);
    MapTables store = new MapTables();
    try (PageCache pages = new PageCache(store, 0)) {
      TripleBand band = finder.find(depth);
      TripleTable.Filling tiled =
          new TripleTable.Filling(ThreeWayFill.KERNELS.vector().orElseThrow(), pages, SERIAL);

      assertSameValues(
          problem,
          band,
          linear
              ? new LinearTable(TRIPLE, faces, band, tiled)
              : new AffineTable(TRIPLE, faces, band, tiled),
          affine(faces, finder.find(depth), ThreeWayFill.KERNELS.scalar()));
      assertThat(store.size()).isPositive();
    }
    assertThat(store.size()).isZero();
  }

  @Property(seed = "13", tries = 40)
  void anOctreeMatchesAFullTableWhileItRecycles(
      @ForAll("threes") Instance instance, @ForAll long seed) {
    Problem problem = instance.problem();
    List<Face> faces = faces(problem);
    TripleBand band = new TripleBandFinder(faces, SERIAL).find(new Random(seed).nextInt(60 * 16));

    assertSameValues(
        problem,
        band,
        new OctreeTable(TRIPLE, faces, band, Box.whole(problem, TRIPLE), 100, 300_000, SERIAL),
        affine(faces, band, ThreeWayFill.KERNELS.scalar()));
  }

  @Test
  void anOctreeOfLongSequencesHoldsUnderAQuarterOfTheFullTable() {
    Problem problem = Instance.family(2, 3, 300, CostModel.preset("pe2a")).problem();
    List<Face> faces = faces(problem);
    TripleBand band = new TripleBandFinder(faces, SERIAL).find(16 * 3000);
    long full = band.cells() * AffineTable.CELL_BYTES;
    OctreeTable octree =
        new OctreeTable(
            TRIPLE, faces, band, Box.whole(problem, TRIPLE), Octrees.LEAF_CELLS, full / 5, SERIAL);

    assertSameValues(problem, band, octree, affine(faces, band, ThreeWayFill.KERNELS.scalar()));
    assertThat(octree.peakBytes()).isLessThan(full / 4);
  }

  /** Long enough that the scans are banded, and are replayed from marks. */
  @Property(seed = "14", tries = 6)
  void bandedPairsMatchTheWholeTable(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder();
    random.ints(1500, 0, 4).forEach(base -> text.append("ACGT".charAt(base)));
    String first = text.toString();
    for (int edits = random.nextBoolean() ? 20 : 400; edits > 0; edits--) {
      int at = random.nextInt(text.length() - 40);
      text.replace(at, at + random.nextInt(4), "GATTACA".substring(random.nextInt(4) + 4));
    }
    Problem problem = Instance.of(List.of(first, text.toString()), CostModel.dna()).problem();
    EventCosts costs = EventCosts.of(problem, EventCosts.unit(problem)).get(0);
    Band all = Band.whole(costs.rows(), costs.columns());
    Face whole = face(costs, all);
    Pairs pairs = new Pairs(problem);
    pairs.solve(SERIAL);
    PairBands bands = pairs.bands(pairs.lowerBound() + 900, 1 << 30, SERIAL);

    assertThat(pairs.lowerBound() * costs.unit()).isEqualTo(whole.table().optimum());
    int[] slack = whole.slack();
    assertThat(
            IntStream.range(0, all.cells())
                .filter(cell -> slack[cell] <= 900 * costs.unit())
                .allMatch(
                    cell ->
                        bands.get(0).cell(cell / costs.columns(), cell % costs.columns())
                            != Band.OUTSIDE))
        .isTrue();
    assertThat(bands.cells()).isLessThan(all.cells() / 2);
    PairBands narrow = pairs.bands(pairs.lowerBound() + 900, bands.tableBytes() / 2, SERIAL);
    assertThat(narrow.tableBytes()).isLessThanOrEqualTo(bands.tableBytes() / 2);
    assertThat(narrow.cutoff()).isBetween(pairs.lowerBound(), pairs.lowerBound() + 899);
  }

  /** The plain table lowers large extras to 16 bits, so both sides are compared up to that. */
  private static void assertSameValues(Problem problem, TripleBand band, Term fast, Term plain) {
    assertThat(fast.optimum()).isEqualTo(plain.optimum());
    int[] got = new int[8];
    int[] wanted = new int[8];
    for (int x = 0; x <= problem.length(0); x++) {
      for (int y = band.rows.from(x); y < band.rows.to(x); y++) {
        int row = band.rows.cell(x, y);
        for (int z = band.from(row); z < band.from(row) + band.length(row); z++) {
          int[] point = {x, y, z};
          boolean same = fast.lookup(point, got) == plain.lookup(point, wanted);
          Arrays.setAll(got, move -> Math.min(got[move], Row.MAX_MOVE_EXTRA));
          if (!same || !Arrays.equals(got, wanted)) {
            throw new AssertionError("the tables differ at " + Arrays.toString(point));
          }
        }
      }
    }
  }

  private static AffineTable affine(List<Face> faces, TripleBand band, Kernel kernel) {
    return new AffineTable(TRIPLE, faces, band, new TripleTable.Filling(kernel, null, SERIAL));
  }

  private static List<Face> faces(Problem problem) {
    PairBands bands =
        new Pairs(problem).bands(problem.cost(problem.flushLeft().path()), 1 << 30, SERIAL);
    return IntStream.range(0, 3)
        .mapToObj(pair -> face(bands.costs.get(pair), bands.get(pair)))
        .toList();
  }

  private static Face face(EventCosts costs, Band pairBand) {
    return Face.of(costs, pairBand, costs.planes(pairBand), SERIAL);
  }
}
