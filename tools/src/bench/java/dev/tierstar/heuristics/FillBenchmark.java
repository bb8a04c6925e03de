package dev.tierstar.heuristics;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Problem;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One triple's fill, by the plain loop, which the JIT cannot vectorise, and by the Vector API. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class FillBenchmark {
  private final Problem problem = Instance.family(1, 3, 400, CostModel.protein()).problem();
  private final Corridors corridors =
      new Pairs(problem).corridors(problem.cost(problem.flushLeftPath()), 1 << 30, Workers.SERIAL);
  private final List<Face> faces = IntStream.range(0, Triple.FACES).mapToObj(this::face).toList();
  private final TripleBand band = new BandFinder(faces, Workers.SERIAL).find(300 * corridors.unit);
  private final int[] cells = new int[TripleTable.ints(problem, band)];

  @Benchmark
  public int plainLoop() {
    return fill(Kernels.SCALAR);
  }

  @Benchmark
  public int vectorApi() {
    return fill(Kernels.vector().orElseThrow());
  }

  private int fill(RowKernel kernel) {
    return new AffineTable(new Triple(0, 1, 2), faces, band, cells, kernel, Workers.SERIAL)
        .optimum();
  }

  private Face face(int pair) {
    return Face.of(
        corridors.costs.get(pair),
        corridors.get(pair),
        corridors.costs.get(pair).planes(corridors.get(pair)),
        Workers.SERIAL);
  }
}
