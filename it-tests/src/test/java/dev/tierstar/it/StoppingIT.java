package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tierstar.model.CostModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a pipeline sees of a run that ends short of its proof. */
class StoppingIT {
  @TempDir Path folder;

  @Test
  void anUnprovedRunWarnsThoughQuietAndFailsOnlyIfAProofIsRequired() throws Exception {
    Launch.family(folder, 5, 60);
    String align = "align family.fasta --preset protein -q --max-gap 300 --store run";

    Launch loose = Launch.tierstar(folder, align).expect(0);
    Launch strict =
        Launch.tierstar(folder, "resume run -q --max-gap 1000% --require-proof").expect(3);

    assertThat(loose.err()).contains("warning: the alignment is not proved optimal; its gap is");
    assertThat(strict.alignment()).isEqualTo(loose.alignment());
    assertThat(Launch.tierstar(folder, "resume run -q --require-proof").expect(0).err()).isEmpty();
    assertThat(Launch.tierstar(folder, "align family.fasta --max-gap 0.5").expect(2).err())
        .contains("such as 20 or 0.5%");
  }

  @Test
  void aBatchThatOnlyAProofEndsKeepsNoOutputWithoutOne() throws Exception {
    Launch.family(folder, 65, 12);
    String batch = "batch --preset protein -o out family.fasta";
    Launch.tierstar(folder, batch).expect(0);

    assertThat(Launch.tierstar(folder, batch).expect(0).err()).contains("kept");
    assertThat(Launch.tierstar(folder, batch, "--require-proof").expect(3).err())
        .doesNotContain("kept");
  }

  @Test
  void aBatchThatRequiresProofsSaysSoAgainOfWhatItKeepsAndAFailureIsWorse() throws Exception {
    Launch.family(folder, 12, 100);
    String batch = "batch --preset protein -q -o out --max-gap 100000 --require-proof family.fasta";

    for (int run = 0; run < 2; run++) {
      assertThat(Launch.tierstar(folder, batch).expect(3).err())
          .contains("family.fasta: the alignment is not proved optimal");
    }
    Launch.tierstar(folder, batch, "missing.fasta").expect(2);
    assertThat(
            Launch.tierstar(folder, "batch --preset protein -o out --max-gap 99999 family.fasta")
                .expect(0)
                .err())
        .doesNotContain("kept");
  }

  @Test
  void aBatchWithNoTimeForWeightsWritesQuickAlignments() throws Exception {
    Path input = Launch.family(folder, 8, 80);

    Launch run =
        Launch.tierstar(folder, "batch -q -o out --preset accurate --time-limit 0s", input)
            .expect(0);

    assertThat(run.err()).contains("weights were ready");
    assertThat(folder.resolve("out/family.fasta"))
        .hasContent(
            Launch.tierstar(folder, "align --preset protein --time-limit 0s", input)
                .expect(0)
                .out());
  }

  /** The store is there before the weights, which for this family take many seconds. */
  @ParameterizedTest
  @CsvSource({"INT,130", "TERM,143"})
  void aSignalWhileWeightsAreComputedLeavesAnAlignmentAndAStore(String signal, int status)
      throws Exception {
    Launch run =
        Launch.interruptible(
            folder,
            "align",
            Launch.family(folder, 50, 600),
            "--preset accurate --require-proof --store run --report r.json");
    run.until(() -> Files.exists(folder.resolve("run/STORE")));

    run.signal(signal);

    assertThat(run.expect(status).err()).contains("weights were ready", "tierstar resume run");
    assertThat(run.alignment().cost(CostModel.protein()))
        .isEqualTo(Launch.json(folder.resolve("r.json")).get("cost").getAsLong());
    assertThat(Launch.tierstar(folder, "inspect summary run").expect(0).out())
        .contains("stopped", "computing weights");
    assertThat(Launch.tierstar(folder, "resume run --time-limit 0s").expect(0).out())
        .isEqualTo(run.out());
  }

  @Test
  void aRunThatOnlyAProofEndsSaysSoOnceAndNothingOfBiology() throws Exception {
    Launch run = Launch.launched(folder, "align --preset pe2a", Launch.family(folder, 29, 100));
    run.until(() -> run.err().contains("until it has a proof")).process.destroy();

    assertThat(run.expect(143).err())
        .containsOnlyOnce("until it has a proof")
        .contains("Ctrl-C", "--max-gap")
        .doesNotContain(" 0 states/s", "accurate");
  }

  @Test
  void aRunThatAsksForNothingEndsByItselfWithOneLineAndTheSameAlignmentInABatch() throws Exception {
    Random random = new Random(1);
    Files.write(
        folder.resolve("unrelated.fa"),
        IntStream.range(0, 32)
            .mapToObj(
                row ->
                    ">s"
                        + row
                        + "\n"
                        + random
                            .ints(80, 'K', 'M')
                            .mapToObj(Character::toString)
                            .collect(Collectors.joining()))
            .toList());
    Launch alone = Launch.tierstar(folder, "align unrelated.fa --threads 1").expect(0);
    Launch batch = Launch.tierstar(folder, "batch unrelated.fa -o out -q").expect(0);

    assertThat(alone.err().lines().filter(line -> !Character.isDigit(line.charAt(0))))
        .singleElement()
        .asString()
        .contains("not proved optimal: lower bound", "--time-limit 10m or --require-proof");
    assertThat(batch.err()).contains("0 proved optimal", "--time-limit").hasLineCount(1);
    assertThat(folder.resolve("out/unrelated.fasta")).hasContent(alone.out());
  }
}
