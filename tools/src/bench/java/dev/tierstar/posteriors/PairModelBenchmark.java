package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.posteriors.Context.Residues;
import dev.tierstar.posteriors.scan.ForwardBackward;
import dev.tierstar.posteriors.scan.Kernel;
import dev.tierstar.posteriors.scan.PairingBands;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One cell of the pair model's first round: its odds, both scans, and their product. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(PairModelBenchmark.LENGTH * PairModelBenchmark.LENGTH)
public class PairModelBenchmark {
  static final int LENGTH = 300;

  private final Parameters parameters = Parameters.fitted(Alphabet.PROTEIN, 1);
  private final Round round =
      Round.first(
          Instance.family(1, 2, 2 * LENGTH, CostModel.protein()).sequences().stream()
              .map(each -> each.residues().substring(0, LENGTH))
              .toList(),
          Alphabet.PROTEIN,
          false,
          Workers.SERIAL);
  private final Pair scalar = new Pair(Kernel.TWINS.scalar());
  private final Pair vector = new Pair(Kernel.TWINS.vector().orElseThrow());

  @Benchmark
  public int plainLoop() {
    return scalar.scan();
  }

  @Benchmark
  public int vectorApi() {
    return vector.scan();
  }

  private final class Pair {
    private final Kernel kernel;
    private final Residues first;
    private final Residues second;
    private final Traits whole;
    private final ForwardBackward scans;

    Pair(Kernel kernel) {
      Traits traits = round.traits(0, 1);
      this.kernel = kernel;
      this.first = round.residues(0, parameters, kernel);
      this.second = round.residues(1, parameters, kernel);
      this.whole =
          new Traits(
              PairingBands.whole(LENGTH, LENGTH), traits.votes(), traits.pair(), traits.ends());
      this.scans = new ForwardBackward(kernel, ForwardBackward.STRIP_CELLS, Workers.SERIAL);
    }

    int scan() {
      PairModel model = new PairModel(first, second, whole, round.emissions, parameters, kernel);
      return scans.probabilities(model, Round.LEAST).entries();
    }
  }
}
