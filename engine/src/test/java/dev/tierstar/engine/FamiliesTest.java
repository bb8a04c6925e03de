package dev.tierstar.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.run.FamilyQueue;
import dev.tierstar.engine.run.Runs;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.dna.Strands;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FamiliesTest {
  private static final List<Sequence> GENES =
      List.of(
          new Sequence("a", "ATGGGTTGGCATTGTTGGTAA"),
          new Sequence("b", "ATGGGCTGGTGTTGG"),
          new Sequence("c", "atgggttggcactgttggtga"));

  @Test
  void eachFamilyOfABatchGetsWhatItWouldAlone() {
    Aligner aligner = Aligner.builder().costs(CostModel.protein()).threads(3).build();
    List<Probe> families =
        IntStream.range(0, 30)
            .mapToObj(
                seed ->
                    new Probe(
                        Instance.family(seed, 2 + seed % 3, 25, CostModel.protein()).sequences()))
            .toList();
    Probe bad = new Probe(List.of());
    aligner.alignAll(Stream.concat(Stream.of(bad), families.stream()).toList(), new Cancellation());

    assertThat(families)
        .allSatisfy(
            family ->
                assertThat(family.results)
                    .extracting(Result::alignment)
                    .containsExactly(aligner.align(family.sequences).alignment()));
    assertThat(bad.failures).singleElement().isInstanceOf(InputException.class);
  }

  @Test
  void aHardFamilyComesLastWithAllThreadsAndACancellationLeavesItsBestAlignment() {
    Cancellation cancellation = new Cancellation();
    Probe small = new Probe(GENES);
    Probe hard =
        new Probe(Instance.family(1, 12, 300, CostModel.protein()).sequences()) {
          @Override
          public void progress(Progress progress) {
            assertThat(small.results).hasSize(1);
            cancellation.cancel();
          }
        };
    Aligner.builder()
        .costs(CostModel.protein())
        .threads(2)
        .build()
        .alignAll(List.of(hard, small), cancellation);

    assertThat(hard.results)
        .singleElement()
        .matches(result -> !result.optimal() && result.report().contains("\"threads\": 2"));
    assertThat(small.results.get(0).report()).contains("\"threads\": 1");
  }

  @Test
  void inRoomyLanesAHardFamilyGoesOnAndIsGivenTheThreadsOfTheOthers() {
    Cancellation cancellation = new Cancellation();
    Instance instance = Instance.family(1, 12, 300, CostModel.protein());
    AtomicInteger asked = new AtomicInteger();
    Probe hard =
        new Probe(instance.sequences()) {
          @Override
          public List<Sequence> sequences(Consumer<String> warnings) {
            asked.incrementAndGet();
            return sequences;
          }

          @Override
          public void progress(Progress progress) {
            cancellation.cancel();
          }
        };
    Request request =
        Runs.request(instance, "algorithm=sweep", 2, Runs.PLENTY, null, null)
            .with(draft -> draft.memory = new MemoryPlan(16L << 30, 1L << 29, 0.6, Runs.PLENTY));

    new FamilyQueue(request, result -> Optional.empty(), cancellation)
        .run(List.of(hard, new Probe(GENES)));

    assertThat(asked).hasValue(1);
    assertThat(hard.results)
        .singleElement()
        .matches(result -> result.report().contains("\"threads\": 2"));
  }

  @Test
  void genesAreAlignedAsProteinsAndAStoreGivesTheirBasesBack(@TempDir Path store) {
    Result result =
        Aligner.builder().costs(CostModel.protein()).codons(1).store(store).build().align(GENES);
    Result resumed = Aligner.builder().store(store).build().resume();

    assertThat(result.alignment().rows())
        .containsExactly("ATGGGTTGGCATTGTTGGTAA", "ATGGGCTGG---TGTTGG---", "atgggttggcactgttggtga");
    assertThat(result.cost())
        .isEqualTo(
            new Alignment(List.of("a", "b", "c"), List.of("MGWHCW", "MGW-CW", "MGWHCW"))
                .cost(CostModel.protein()));
    assertThat(resumed.alignment()).isEqualTo(result.alignment());
    assertThat(resumed.report()).contains("\"codons\": true");
  }

  @Test
  void aCodonsColumnsShareItsConfidence() {
    List<Double> confidence =
        Aligner.builder()
            .codons(1)
            .costs(CostModel.preset("accurate"))
            .build()
            .align(GENES)
            .confidence();

    assertThat(confidence)
        .hasSize(21)
        .startsWith(confidence.get(0), confidence.get(0), confidence.get(0))
        .endsWith(0.0, 0.0, 0.0);
    assertThat(confidence.get(0)).isPositive();
    assertThatThrownBy(() -> Aligner.builder().codons(1).costs(CostModel.dna()).build())
        .hasMessageContaining("the costs are for DNA");
  }

  @Test
  void anotherStrandAndALostOverlapGetWarningsThatNameTheirRemedies() {
    String bases =
        new Random(3)
            .ints(360, 0, 4)
            .mapToObj(base -> "ACGT".substring(base, base + 1))
            .collect(Collectors.joining());
    Sequence left = new Sequence("left", bases.substring(0, 200));
    List<Sequence> opposed = List.of(left, new Sequence("back", Strands.turned(left).residues()));
    List<String> warnings = new ArrayList<>();
    Aligner.Builder builder = Aligner.builder().costs(CostModel.dna()).warnings(warnings::add);
    builder.build().align(opposed);
    builder.build().align(List.of(left, new Sequence("right", bases.substring(160))));

    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).contains("'back'", "--orient");
    assertThat(warnings.get(1)).contains("'left' and 'right'", "--preset accurate");
    assertThat(builder.orient().build().align(opposed).alignment())
        .isEqualTo(
            new Alignment(List.of("left", "_R_back"), List.of(left.residues(), left.residues())));
  }

  private static class Probe implements Family {
    final List<Sequence> sequences;
    final List<Result> results = new ArrayList<>();
    final List<RuntimeException> failures = new ArrayList<>();

    Probe(List<Sequence> sequences) {
      this.sequences = sequences;
    }

    @Override
    public List<Sequence> sequences(Consumer<String> warnings) {
      return sequences;
    }

    @Override
    public void aligned(Result result, List<String> warnings) {
      results.add(result);
    }

    @Override
    public void failed(RuntimeException cause) {
      failures.add(cause);
    }
  }
}
