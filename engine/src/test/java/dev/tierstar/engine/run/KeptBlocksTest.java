package dev.tierstar.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.certificate.Certified;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Policy;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.heuristics.blocks.PairSum;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.Instance;
import dev.tierstar.model.KeptBlocks;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.model.library.BlockProblems;
import dev.tierstar.model.library.Grouping;
import dev.tierstar.model.library.LibraryCosts;
import dev.tierstar.model.library.PairWeights;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Adding and merging, against a plain search of the alignments that keep the blocks. */
class KeptBlocksTest {
  @TempDir Path folder;

  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(Instance.any(3, 6, 4), Instance.any(3, 4, 8), Instance.steep(3, 5, 3));
  }

  @Property(seed = "251", tries = 500)
  void theOptimumIsTheLeastThatKeepsTheBlocks(
      @ForAll("instances") Instance instance, @ForAll boolean weighted, @ForAll long seed) {
    check(instance, weighted, "heuristic=auto", new Random(seed));
  }

  @Property(seed = "252", tries = 300)
  void theOrderBoundProvesItToo(
      @ForAll("instances") Instance instance, @ForAll boolean weighted, @ForAll long seed) {
    CostModel costs = instance.costs();
    CostModel linear =
        new CostModel(costs.matrix(), 0, costs.gapExtend(), 0, costs.endGapExtend(), 0);
    check(
        new Instance(instance.sequences(), linear), weighted, "heuristic=order", new Random(seed));
  }

  @Property(seed = "253", tries = 300)
  void anyAlignmentOfBlocksCostsWhatItsRowsDoAndNoLessThanThePairs(
      @ForAll("instances") Instance instance, @ForAll long seed) {
    Random random = new Random(seed);
    KeptBlocks given = new KeptBlocks(instance, random);
    PairWeights library = instance.randomLibrary(seed);
    Problem rows = LibraryCosts.problem(instance.sequences(), instance.costs(), library);
    Problem blocks =
        BlockProblems.of(rows, Grouping.of(rows, given.kept), ArrayStore.HEAP, Workers.SERIAL);
    long[] path =
        new BruteForce(new Instance(blocks.sequences(), instance.costs())).randomPath(random);
    Alignment spelled = blocks.alignment(path);
    PairSum pairs = new PairSum(blocks);
    long ofLengths = pairs.lowerBound();
    pairs.solve(Long.MAX_VALUE, Workers.SERIAL);

    assertThat(blocks.cost(path))
        .isEqualTo(Pricing.cost(blocks, Profile.ofPath(path, blocks.size())))
        .isEqualTo(spelled.cost(instance.costs()) - library.weight(spelled));
    assertThat(pairs.lowerBound())
        .isBetween(ofLengths, given.optimum(new BruteForce(instance, library)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"protein", "accurate"})
  void aStoreKeepsTheBlocksThroughEveryStop(String preset) {
    Instance instance = Instance.family(3, 7, 30, CostModel.preset(preset));
    Alignment curated =
        Aligner.builder()
            .costs(CostModel.protein())
            .maxGapPercent(1000)
            .build()
            .align(instance.sequences().subList(0, 4))
            .alignment();
    List<Sequence> added = instance.sequences().subList(4, 7);
    Request request = Runs.request(instance, "algorithm=sweep", 2, Runs.PLENTY, null, null);
    Result unstopped = AlignmentTask.add(request, List.of(curated), added, new Cancellation());

    Request stored =
        Runs.request(instance, "algorithm=sweep", 2, Runs.PLENTY, folder.resolve("run"), null);
    int stops = 0;
    Result result;
    do {
      Cancellation cancellation = new Cancellation();
      AtomicInteger decisions = new AtomicInteger(++stops);
      Consumer<String> trace =
          line -> {
            if (decisions.decrementAndGet() == 0) {
              cancellation.cancel();
            }
          };
      Request watched =
          stored
              .with(draft -> draft.observers = new Observers(progress -> {}, warning -> {}, trace))
              .with(draft -> draft.certifies = true);
      result =
          stops == 1
              ? AlignmentTask.add(watched, List.of(curated), added, cancellation)
              : AlignmentTask.resume(watched, cancellation);
      Certified.assertChecks(result);
    } while (!result.optimal());

    assertThat(stops).isGreaterThan(2);
    assertThat(result.cost()).isEqualTo(unstopped.cost());
    assertThatThrownBy(() -> AlignmentTask.align(stored, instance.sequences(), new Cancellation()))
        .hasMessageContaining("another input");
  }

  private static void check(Instance instance, boolean weighted, String options, Random random) {
    KeptBlocks given = new KeptBlocks(instance, random);
    PairWeights library =
        weighted
            ? instance.randomLibrary(random.nextLong())
            : PairWeights.none(instance.sequences());
    Request request =
        Request.of(
            Options.parse(Runs.options(options)),
            draft -> {
              draft.costs = instance.costs();
              draft.library = weighted ? library : null;
              draft.threads(1 + random.nextInt(2));
              draft.memory = new MemoryPlan(1L << 30, 1L << 29, 0.6, Runs.PLENTY);
              draft.catalog =
                  random.nextBoolean()
                      ? Catalog.STANDARD
                      : Catalog.STANDARD.with(Policy.drawn(random));
            });

    Result result =
        AlignmentTask.add(
            request.with(draft -> draft.certifies = true),
            given.kept,
            given.added,
            new Cancellation());
    Certified.assertChecks(result);

    Alignment found = result.alignment();
    assertThat(found.sequences()).isEqualTo(instance.sequences());
    assertThat(given.areKeptIn(found)).isTrue();
    assertThat(
            List.of(
                result.cost(),
                result.lowerBound(),
                found.cost(instance.costs()) - library.weight(found)))
        .containsOnly(given.optimum(new BruteForce(instance, library)));
  }
}
