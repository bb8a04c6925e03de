package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.fill.Kernel;
import dev.tierstar.heuristics.pair.EventCosts;
import dev.tierstar.heuristics.pair.PairBands;
import dev.tierstar.heuristics.pair.Pairs;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import java.util.List;
import java.util.stream.IntStream;

/** Three sequences, and the band of their table that a benchmark fills. */
public record OneTriple(Problem problem, List<Face> faces, TripleBand band) {
  public static final Triple TRIPLE = new Triple(0, 1, 2);

  /** Takes the cells whose pairs are no more than {@code depth} above their optima together. */
  public static OneTriple of(Problem problem, int depth) {
    PairBands bands =
        new Pairs(problem).bands(problem.cost(problem.flushLeft().path()), 1 << 30, Workers.SERIAL);
    List<Face> faces =
        IntStream.range(0, Triple.FACES).mapToObj(pair -> face(bands, pair)).toList();
    return new OneTriple(
        problem,
        faces,
        new TripleBandFinder(faces, Workers.SERIAL).find((long) depth * bands.unit));
  }

  public AffineTable fill(Kernel kernel) {
    return new AffineTable(
        TRIPLE, faces, band, new TripleTable.Filling(kernel, null, Workers.SERIAL));
  }

  private static Face face(PairBands bands, int pair) {
    EventCosts costs = bands.costs.get(pair);
    return Face.of(costs, bands.get(pair), costs.planes(bands.get(pair)), Workers.SERIAL);
  }
}
