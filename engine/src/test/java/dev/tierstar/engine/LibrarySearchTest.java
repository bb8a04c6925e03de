package dev.tierstar.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Instance;
import dev.tierstar.model.Library;
import dev.tierstar.model.Sequence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibrarySearchTest {
  private static final Instance FAMILY = Instance.family(3, 5, 60, CostModel.preset("accurate"));

  @TempDir Path folder;

  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(
        Instance.any(1, 3, 9), Instance.any(4, 4, 4), Instance.any(5, 5, 2), Instance.any(7, 7, 1));
  }

  @Property(seed = "73", tries = 1500)
  void everyAlgorithmAndBoundFindsALibrarysOptimum(
      @ForAll("instances") Instance random,
      @ForAll boolean trace,
      @ForAll long seed,
      @ForAll Algorithm algorithm,
      @ForAll Heuristic heuristic) {
    Instance instance =
        trace ? new Instance(random.sequences(), CostModel.preset("trace")) : random;
    Library library = instance.randomLibrary(seed);

    Result result =
        Aligner.builder()
            .costs(instance.costs())
            .library(library)
            .algorithm(algorithm)
            .heuristic(heuristic)
            .build()
            .align(instance.sequences());

    assertThat(result.optimal()).isTrue();
    assertThat(result.cost())
        .isEqualTo(new BruteForce(instance, library).optimum())
        .isEqualTo(result.alignment().cost(instance.costs()) - library.weight(result.alignment()));
    assertThat(result.confidence()).isEmpty();
  }

  @Test
  void computedWeightsAreTheSameOnAnyThreadsAndGiveTheSameOptimumWhenReadBack() throws IOException {
    Result result = accurate().threads(3).build().align(FAMILY.sequences());
    Path file = Files.writeString(folder.resolve("x.lib"), text(result));
    CostModel gaps = result.costs().withMatrix(CostModel.preset("trace").matrix());

    Result again =
        Aligner.builder()
            .costs(gaps)
            .library(Library.read(file, FAMILY.sequences()))
            .build()
            .align(FAMILY.sequences());

    assertThat(result.optimal()).isTrue();
    assertThat(again.alignment()).isEqualTo(result.alignment());
    assertThat(again.cost()).isEqualTo(result.cost()).isNegative();
    assertThat(text(accurate().threads(1).build().align(FAMILY.sequences())))
        .isEqualTo(text(result));
    assertThat(result.confidence())
        .hasSize(result.alignment().columns())
        .allMatch(share -> share >= 0 && share <= 1);
  }

  @Test
  void aStoreKeepsItsWeightsInAFormatThatEarlierReleasesRefuse() throws IOException {
    Path store = folder.resolve("run");
    Result whole = accurate().build().align(FAMILY.sequences());
    assertThat(
            accurate()
                .store(store)
                .timeLimit(Duration.ZERO)
                .build()
                .align(FAMILY.sequences())
                .optimal())
        .isFalse();

    Result resumed = Aligner.builder().store(store).build().resume();

    assertThat(resumed.alignment()).isEqualTo(whole.alignment());
    assertThat(resumed.confidence()).isEqualTo(whole.confidence());
    assertThat(Files.readString(store.resolve("STORE"))).startsWith("tierstar store, format 5");
    assertThat(accurate().store(store).build().align(FAMILY.sequences()).cost())
        .isEqualTo(whole.cost());
    assertThatThrownBy(
            () ->
                accurate()
                    .library(FAMILY.randomLibrary(1))
                    .store(store)
                    .build()
                    .align(FAMILY.sequences()))
        .hasMessageContaining("other costs");
  }

  @Test
  void aLibraryOfOtherSequencesIsRefused() {
    Aligner aligner = Aligner.builder().library(FAMILY.randomLibrary(1)).build();

    assertThatThrownBy(() -> aligner.align(FAMILY.sequences().subList(1, 5)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("other sequences");
  }

  @Test
  void readsThatShareFortyBasesAreJoinedThere() {
    String genome =
        new Random(4)
            .ints(360, 0, 4)
            .mapToObj(base -> "ACGT".substring(base, base + 1))
            .collect(Collectors.joining());

    Result result =
        accurate()
            .build()
            .align(
                List.of(
                    new Sequence("left", genome.substring(0, 200)),
                    new Sequence("right", genome.substring(160))));

    assertThat(result.alignment().columns()).isEqualTo(360);
  }

  private static Aligner.Builder accurate() {
    return Aligner.builder().costs(FAMILY.costs());
  }

  private static String text(Result result) throws IOException {
    StringBuilder text = new StringBuilder();
    result.library().orElseThrow().write(text);
    return text.toString();
  }
}
