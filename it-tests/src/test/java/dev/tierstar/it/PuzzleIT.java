package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The puzzle command, and its stores, as real processes. */
class PuzzleIT {
  /** Korf's sixth, which takes 52 moves and about a million expansions. */
  private static final String TILES = "14,7,1,9,12,3,6,15,8,11,2,5,10,0,4,13";

  @TempDir Path folder;

  @Test
  void itPrintsTheTilesToSlide() throws Exception {
    Launch run =
        Launch.tierstar(folder, "puzzle", Path.of("1 4 2 3 0 5 6 7 8"), "--report r.json")
            .expect(0);

    assertThat(run.out()).isEqualTo("4 1\n");
    assertThat(run.err()).startsWith("cost 2, proved optimal (pe2a, ").hasLineCount(1);
    assertThat(Launch.json(folder.resolve("r.json")).get("cost").getAsInt()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 2 1 3 4 5 6 7 8|cannot be solved",
        "0 1 2|9 or 16 numbers",
        "0 1 2 3 4 5 6 7 8 --algorithm sweep|needs a space that has layers",
        "0 1 2 3 4 5 6 7 8 --algorithm astar --cutoff 2|cutoff is for algorithm"
      })
  void badInputGetsOneLineAndNothingIsWritten(String arguments, String cause) throws Exception {
    assertThat(
            Launch.tierstar(folder, "puzzle --store run --report r.json", arguments)
                .expect(2)
                .err())
        .contains(cause)
        .hasLineCount(1);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"astar", "pea", "sparse", "pe2a", "pastar", "frontier"})
  void killedAtRandomMomentsItEndsAtTheSameLength(String algorithm) throws Exception {
    String options =
        "--algorithm "
            + algorithm
            + " --store run --checkpoint-every 100ms --memory 256m --spill-at 10 --lmdb-limit 200k";
    Random random = new Random(algorithm.hashCode());
    long saved = 0;
    for (int kill = 0; kill < 3; kill++) {
      saved =
          Launch.asShipped(folder, "puzzle", TILES, options)
              .killAfterMoreThan(saved, folder, random);
    }

    assertThat(Launch.tierstar(folder, "inspect verify run").expect(0).out()).startsWith("intact");
    assertThat(
            Launch.asShipped(
                    folder,
                    "resume run --threads 3 --memory 512m --checkpoint-every 1m --report r.json")
                .expect(0)
                .out()
                .split(" ", -1))
        .hasSize(52);
    assertThat(Launch.json(folder.resolve("r.json")).get("expandedBeforeResume").getAsLong())
        .isPositive()
        .isEqualTo(saved);
  }

  @Test
  void aStoppedSearchHasStatus3AndIsInspectedAsThePuzzlePrints() throws Exception {
    String hard = "15,2,12,11,14,13,9,5,1,3,8,7,0,10,6,4";
    Launch run =
        Launch.tierstar(
                folder, "puzzle", hard, "--store run --time-limit 1s --memory 256m --report r.json")
            .expect(3);

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("none costs less than", "tierstar resume run");
    assertThat(Launch.json(folder.resolve("r.json")).get("cost").isJsonNull()).isTrue();
    assertThat(Launch.tierstar(folder, "inspect frontier run --state best").expect(0).out())
        .contains("\n" + hard.replace(',', ' ') + "\n");
    assertThat(Launch.tierstar(folder, "resume run --format clustal").expect(2).err())
        .contains("--format is an option for alignments only");
    assertThat(Launch.tierstar(folder, "align", Launch.EXAMPLE, "--store run").expect(2).err())
        .contains("holds a search of 'puzzle 15 2");
  }
}
