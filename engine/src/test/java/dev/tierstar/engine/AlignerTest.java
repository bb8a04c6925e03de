package dev.tierstar.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.CostModel;
import dev.tierstar.model.Format;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Instance;
import dev.tierstar.model.SequenceFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlignerTest {
  private static final Instance HARD = Instance.family(7, 9, 200, CostModel.protein());
  private static final Instance EASY = Instance.family(8, 4, 30, CostModel.protein());

  /** The example in docs/library.md. */
  @Test
  void tutorial(@TempDir Path folder) throws IOException {
    Result result =
        Aligner.builder()
            .costs(CostModel.protein())
            .memory(512L << 20)
            .store(folder.resolve("run"))
            .build()
            .align(SequenceFiles.read(Path.of("../examples/flavodoxins.fasta")));
    StringBuilder clustal = new StringBuilder();
    SequenceFiles.write(result.alignment(), Format.CLUSTAL, clustal);

    assertThat(result.optimal()).isTrue();
    assertThat(result.cost()).isEqualTo(-1409);
    assertThat(clustal).startsWith("CLUSTAL");
    Result again = Aligner.builder().store(folder.resolve("run")).build().resume();
    assertThat(again.alignment()).isEqualTo(result.alignment());
    assertThat(again.report()).contains("\"expandedBeforeResume\": " + result.expanded());
  }

  @Test
  void aListenerSeesTheBoundsCloseInAndCanCancel() {
    Cancellation cancellation = new Cancellation();
    List<Progress> seen = new ArrayList<>();
    Consumer<Progress> listener =
        progress -> {
          seen.add(progress);
          if (seen.size() == 8) {
            cancellation.cancel();
          }
        };
    Result result =
        Aligner.builder()
            .costs(CostModel.protein())
            .listener(listener)
            .build()
            .align(HARD.sequences(), cancellation);

    assertThat(result.optimal()).isFalse();
    assertThat(result.alignment().cost(HARD.costs()))
        .isEqualTo(result.cost())
        .isLessThan(seen.get(0).cost());
    assertThat(seen).extracting(Progress::lowerBound).isSorted();
    assertThat(seen).extracting(progress -> -progress.cost()).isSorted();
  }

  @Test
  void anInterruptCancelsAndIsLeftSet(@TempDir Path store) {
    Result result =
        Aligner.builder()
            .costs(CostModel.protein())
            .store(store)
            .listener(progress -> Thread.currentThread().interrupt())
            .build()
            .align(HARD.sequences());

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.optimal()).isFalse();
  }

  @Test
  void oneAlignerServesManyThreads() {
    Aligner aligner = Aligner.builder().costs(CostModel.protein()).build();

    assertThat(
            IntStream.range(0, 12)
                .parallel()
                .mapToObj(i -> aligner.align(EASY.sequences()).alignment())
                .distinct())
        .hasSize(1);
  }

  @Test
  void aStoreIsOnlyForItsOwnSearch(@TempDir Path store) throws IOException {
    long cost =
        Aligner.builder()
            .costs(CostModel.protein())
            .store(store)
            .build()
            .align(EASY.sequences())
            .cost();
    byte[] before = Files.readAllBytes(store.resolve("lmdb/data.mdb"));

    assertThatThrownBy(
            () ->
                Aligner.builder()
                    .costs(CostModel.protein())
                    .store(store)
                    .build()
                    .align(HARD.sequences()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another input");
    assertThatThrownBy(
            () ->
                Aligner.builder()
                    .store(store)
                    .costs(CostModel.preset("pe2a"))
                    .build()
                    .align(EASY.sequences()))
        .hasMessageContaining("other costs");
    assertThatThrownBy(
            () ->
                Aligner.builder()
                    .costs(CostModel.protein())
                    .store(store)
                    .algorithm(Algorithm.PEA)
                    .build()
                    .align(EASY.sequences()))
        .hasMessageContaining("another algorithm");
    assertThat(store.resolve("lmdb/data.mdb")).hasBinaryContent(before);
    assertThat(
            Aligner.builder()
                .costs(CostModel.protein())
                .store(store)
                .algorithm(Algorithm.SWEEP)
                .build()
                .align(EASY.sequences())
                .cost())
        .isEqualTo(cost);
  }

  @Test
  void mixedAlphabetsGetAWarningThatNamesTheRecord() {
    List<String> warnings = new ArrayList<>();
    Aligner.builder()
        .costs(CostModel.protein())
        .warnings(warnings::add)
        .build()
        .align(
            Instance.of(List.of("MKVLEEF", "ACGTACGT", "MKVIEF"), CostModel.protein()).sequences());

    assertThat(warnings)
        .containsExactly(
            "DNA and protein are mixed: 's1' looks like DNA, but the costs are for protein");
  }

  @Test
  void costsPastAnIntDoNotOverflow() {
    CostModel dear = new CostModel(CostModel.dna().matrix(), 0, 10_000, 0, 10_000, 0);
    List<String> residues = new ArrayList<>(Collections.nCopies(10, "A".repeat(3000)));
    residues.addAll(Collections.nCopies(10, "A"));
    Instance instance = Instance.of(residues, dear);
    Result result =
        Aligner.builder()
            .costs(dear)
            .timeLimit(Duration.ofSeconds(2))
            .build()
            .align(instance.sequences());

    assertThat(result.cost())
        .isGreaterThan(Integer.MAX_VALUE)
        .isEqualTo(result.alignment().cost(dear))
        .isGreaterThanOrEqualTo(result.lowerBound());
  }

  @ParameterizedTest
  @CsvSource({
    "cutoff,5,is for algorithm pea or pe2a",
    "upper-bound,none,is for algorithm astar or",
    "tiers,tape,unknown tiers",
    "spill-at,0,from 1 to 100",
    "colour,red,unknown option"
  })
  void unfitOptionsAreRefused(String name, String value, String message) {
    assertThatThrownBy(
            () ->
                Aligner.builder()
                    .costs(CostModel.protein())
                    .option(name, value)
                    .build()
                    .align(EASY.sequences()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
