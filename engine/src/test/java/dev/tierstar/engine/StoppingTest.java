package dev.tierstar.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.engine.config.MaxGap;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Sequence;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stop here comes from the listener, which hears of every phase as it begins. */
class StoppingTest {
  private static final List<Sequence> FAMILY =
      Instance.family(5, 7, 30, CostModel.protein()).sequences();
  private static final List<Sequence> HARD =
      Instance.family(7, 9, 120, CostModel.protein()).sequences();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "accurate,shared,computing weights",
    "protein,shared,dual ascent",
    "protein,triples,triples"
  })
  void aStopInAnyPhaseGivesNoWorseThanTheFirstAlignmentAndAStoreThatResumes(
      String preset, String heuristic, String ownPhase) {
    Supplier<Aligner.Builder> options =
        () ->
            Aligner.builder()
                .costs(CostModel.preset(preset))
                .option("heuristic", heuristic)
                .threads(1);
    Set<String> phases = new LinkedHashSet<>();
    Result whole =
        options.get().listener(progress -> phases.add(kind(progress))).build().align(FAMILY);
    Alignment first = options.get().timeLimit(Duration.ZERO).build().align(FAMILY).alignment();
    assertThat(phases).contains(ownPhase, "refining along the tree", "pairs", "sweep");
    assertThat(first.rows()).as("a gap within a row").anyMatch(row -> row.matches(".*\\w-+\\w.*"));

    for (String phase : phases) {
      Path store = folder.resolve(phase);
      Cancellation cancellation = new Cancellation();
      Consumer<Progress> stopper =
          progress -> {
            if (kind(progress).equals(phase)) {
              cancellation.cancel();
            }
          };

      Result stopped =
          options.get().store(store).listener(stopper).build().align(FAMILY, cancellation);
      Result resumed = Aligner.builder().store(store).build().resume();

      assertThat(stopped.cost())
          .as(phase)
          .isEqualTo(price(stopped.alignment(), stopped))
          .isLessThanOrEqualTo(price(first, stopped));
      assertThat(List.of(resumed.cost(), resumed.lowerBound()))
          .as(phase)
          .containsOnly(whole.cost());
    }
  }

  @Test
  void stoppedWeightsLeaveAQuickAlignmentThatNamesItsOwnCosts() {
    List<String> warnings = new ArrayList<>();
    Aligner.Builder builder =
        Aligner.builder().costs(CostModel.preset("accurate")).store(folder).warnings(warnings::add);

    Result stopped =
        builder.listener(progress -> Thread.currentThread().interrupt()).build().align(FAMILY);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(stopped.costs().matrix().name()).isEqualTo("BLOSUM62");
    assertThat(stopped.report())
        .contains("\"standIn\": true", "\"matrix\":\"BLOSUM62\"", "\"optimal\": false");
    assertThat(stopped.library()).isEmpty();
    assertThat(warnings).singleElement().asString().contains("weights", "not proved", "BLOSUM62");
    assertThatThrownBy(
            () ->
                Aligner.builder()
                    .store(folder)
                    .costs(
                        CostModel.preset("accurate").withMatrix(CostModel.preset("trace").matrix()))
                    .build()
                    .align(FAMILY))
        .hasMessageContaining("other costs");
    assertThat(builder.listener(progress -> {}).build().align(FAMILY).confidence()).isNotEmpty();
  }

  @Test
  void runsThatEachStopAmongTheWeightsAddUpToOneThatDoesNot() {
    List<Sequence> family = FAMILY.subList(0, 3);
    Aligner.Builder builder = Aligner.builder().store(folder).threads(1);
    List<Result> runs = new ArrayList<>();

    while (runs.size() < 6 && (runs.isEmpty() || runs.get(runs.size() - 1).library().isEmpty())) {
      Cancellation cancellation = new Cancellation();
      AtomicInteger polls = new AtomicInteger();
      // A listener that takes as long as a tick hears of every poll.
      builder.listener(
          progress -> {
            if (kind(progress).equals("computing weights")) {
              new CompletableFuture<>().completeOnTimeout("", 101, TimeUnit.MILLISECONDS).join();
              if (polls.incrementAndGet() == 20) {
                cancellation.cancel();
              }
            }
          });
      runs.add(builder.build().align(family, cancellation));
    }

    Result whole = Aligner.builder().build().align(family);
    assertThat(runs).hasSizeGreaterThan(1);
    assertThat(runs.get(runs.size() - 1))
        .returns(whole.cost(), Result::cost)
        .returns(whole.alignment(), Result::alignment);
  }

  @Test
  void theFirstAlignmentIsWrittenEvenIfTheUnalignedRowsCostLess() {
    Instance distant = Instance.family(11, 8, 80, CostModel.protein());

    Result first =
        Aligner.builder()
            .costs(CostModel.protein())
            .timeLimit(Duration.ZERO)
            .build()
            .align(distant.sequences());

    assertThat(first.cost())
        .isGreaterThan(distant.problem().cost(distant.problem().flushLeft().path()));
  }

  @Test
  void aQuickAlignmentIsNeverCalledOptimal() {
    List<Sequence> copies = List.of(new Sequence("a", "WWWW"), new Sequence("b", "WWWW"));

    assertThat(
            Aligner.builder()
                .costs(CostModel.preset("accurate"))
                .timeLimit(Duration.ZERO)
                .build()
                .align(copies)
                .optimal())
        .isFalse();
  }

  @Test
  void theBoundsOnlyCloseInAcrossTheWeights() {
    List<Progress> seen = new ArrayList<>();

    Aligner.builder().costs(CostModel.preset("accurate")).listener(seen::add).build().align(FAMILY);

    assertThat(seen.get(0).phase()).isEqualTo("computing weights");
    assertThat(seen).extracting(Progress::lowerBound).isSorted();
    assertThat(seen).extracting(progress -> -progress.cost()).isSorted();
  }

  @ParameterizedTest
  @CsvSource({"protein,40", "accurate,0.1"})
  void aGapStopsEveryRunAtTheSameResult(String preset, double percent) {
    List<String> warnings = new ArrayList<>();
    Aligner aligner =
        Aligner.builder()
            .costs(CostModel.preset(preset))
            .maxGapPercent(percent)
            .threads(3)
            .warnings(warnings::add)
            .build();

    Result result = aligner.align(HARD);
    Result again = aligner.align(HARD);

    assertThat(result.cost() - result.lowerBound())
        .isBetween(1L, (long) (percent / 100 * Math.abs(result.cost())));
    assertThat(again.alignment()).isEqualTo(result.alignment());
    assertThat(again.lowerBound()).isEqualTo(result.lowerBound());
    assertThat(warnings).hasSize(2).allMatch(warning -> warning.contains("not proved"));
  }

  @Test
  void aResumeStopsAtItsOwnGap() {
    Aligner.Builder builder = Aligner.builder().costs(CostModel.protein()).store(folder);

    Result wide = builder.maxGap(400).build().align(FAMILY);
    Result narrow = builder.maxGap(60).build().resume();

    assertThat(wide.cost() - wide.lowerBound()).isBetween(61L, 400L);
    assertThat(narrow.cost() - narrow.lowerBound()).isLessThanOrEqualTo(60);
    assertThat(builder.maxGap(0).requireProof().build().resume().optimal()).isTrue();
  }

  @Test
  void aRequiredProofThatIsMissedStillGivesTheAlignment() {
    Aligner aligner =
        Aligner.builder().costs(CostModel.protein()).maxGapPercent(1000).requireProof().build();
    List<RuntimeException> failures = new ArrayList<>();
    Family family =
        new Family() {
          @Override
          public List<Sequence> sequences(Consumer<String> warnings) {
            return HARD;
          }

          @Override
          public void aligned(Result result, List<String> warnings) {
            throw new AssertionError("an unproved result is a failure");
          }

          @Override
          public void failed(RuntimeException cause) {
            failures.add(cause);
          }
        };

    aligner.alignAll(List.of(family), new Cancellation());

    assertThat(failures).singleElement().isInstanceOf(UnprovedException.class);
    assertThatThrownBy(() -> aligner.align(HARD))
        .isInstanceOfSatisfying(
            UnprovedException.class,
            e -> assertThat(e.result().alignment().sequences()).isEqualTo(HARD));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-1", "1.5", "%", "1e3", "NaN%", "5%%", "99999999999999999999"})
  void anUnfitGapIsRefused(String text) {
    assertThatThrownBy(() -> MaxGap.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("such as 20 or 0.5%");
  }

  /** Returns a phase without its numbers. */
  private static String kind(Progress progress) {
    return progress.phase().replaceFirst("[,;].*", "");
  }

  private static long price(Alignment alignment, Result under) {
    return alignment.cost(under.costs())
        - under.library().map(library -> library.weight(alignment)).orElse(0L);
  }
}
