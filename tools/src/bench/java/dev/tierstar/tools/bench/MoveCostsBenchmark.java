package dev.tierstar.tools.bench;

import dev.tierstar.engine.expand.Batch;
import dev.tierstar.engine.expand.SubsetSums;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Pricing the 32 moves of a batch of points: unvectorised, by the JIT, and by the Vector API. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class MoveCostsBenchmark {
  private static final VectorSpecies<Long> SPECIES = LongVector.SPECIES_PREFERRED;

  private final long[][] byMove = new long[32][Batch.CAPACITY];

  @Benchmark
  @Fork(jvmArgsAppend = "-XX:-UseSuperWord")
  public void unvectorised() {
    SubsetSums.accumulate(byMove, Batch.CAPACITY);
  }

  @Benchmark
  public void compilerVectorised() {
    SubsetSums.accumulate(byMove, Batch.CAPACITY);
  }

  @Benchmark
  public void vectorApi() {
    for (int bit = 1; bit < byMove.length; bit *= 2) {
      for (int move = bit; move < byMove.length; move = (move + 1) | bit) {
        long[] sums = byMove[move];
        long[] terms = byMove[move - bit];
        for (int i = 0; i < sums.length; i += SPECIES.length()) {
          LongVector.fromArray(SPECIES, sums, i)
              .add(LongVector.fromArray(SPECIES, terms, i))
              .intoArray(sums, i);
        }
      }
    }
  }
}
