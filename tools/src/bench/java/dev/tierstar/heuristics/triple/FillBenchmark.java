package dev.tierstar.heuristics.triple;

import dev.tierstar.heuristics.fill.ThreeWayFill;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import java.util.concurrent.TimeUnit;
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
  private final OneTriple triple =
      OneTriple.of(Instance.family(1, 3, 400, CostModel.protein()).problem(), 300);

  @Benchmark
  public int plainLoop() {
    return triple.fill(ThreeWayFill.KERNELS.scalar()).optimum();
  }

  @Benchmark
  public int vectorApi() {
    return triple.fill(ThreeWayFill.KERNELS.vector().orElseThrow()).optimum();
  }
}
