package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.CostModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real processes, killed, interrupted and starved of disk. */
class ResumeIT {
  private static final String SLOW =
      "--heuristic pairs --memory 256m --store run --checkpoint-every 100ms";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "sweep,pairs,4,90",
    "sweep,shared,6,60",
    "pe2a,shared,6,55",
    "astar,pairs,5,40",
    "pea,pairs,5,40",
    "sparse,pairs,5,40",
    "frontier,pairs,5,40",
    "pe2a,pairs,5,40",
    "pastar,pairs,5,40"
  })
  void killedAtRandomMomentsItEndsAtTheSameOptimum(
      String algorithm, String heuristic, int count, int length) throws Exception {
    Path input = Launch.family(folder, count, length);
    String options =
        "--algorithm "
            + algorithm
            + " --heuristic "
            + heuristic
            + " --store run --checkpoint-every 100ms --memory 256m --spill-at 10 --lmdb-limit 200k --cold-dir cold --cold-dir colder";
    Alignment expected =
        Launch.tierstar(folder, "align --preset protein", input).expect(0).alignment();
    Random random = new Random(length + algorithm.hashCode());
    long saved = 0;
    for (int kill = 0; kill < 4; kill++) {
      saved =
          Launch.asShipped(folder, "align --preset protein", input, options)
              .killAfterMoreThan(saved, folder, random);
    }
    Launch last =
        Launch.asShipped(
                folder,
                "resume run --threads 3 --memory 700m --checkpoint-every 1m --report r.json")
            .expect(0);

    assertThat(Launch.json(folder.resolve("r.json")).get("expandedBeforeResume").getAsLong())
        .isPositive()
        .isEqualTo(saved);

    assertThat(last.err())
        .contains("cost " + expected.cost(CostModel.protein()) + ", proved optimal");
    assertThat(last.alignment().cost(CostModel.protein()))
        .isEqualTo(expected.cost(CostModel.protein()));
    assertThat(!algorithm.equals("sweep") || last.alignment().equals(expected)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"INT,130", "TERM,143"})
  void aSignalWritesTheBestSoFarAndARunningStoreCanBeInspectedButNotTaken(String signal, int status)
      throws Exception {
    // A shell that is not interactive passes on an ignored SIGINT, which env undoes.
    Launch run =
        Launch.interruptible(
            folder,
            "align --preset protein",
            Launch.family(folder, 6, 300),
            SLOW,
            "--spill-at 5 --report r.json");
    run.until(() -> Files.exists(folder.resolve("run/rocksdb/CURRENT")));

    assertThat(Launch.tierstar(folder, "resume run").expect(2).err()).contains("in use");
    assertThat(Launch.tierstar(folder, "inspect summary run").expect(0).out()).contains("running");
    assertThat(Launch.tierstar(folder, "inspect verify run").expect(0).out()).startsWith("intact");
    run.signal(signal);
    JsonObject report =
        run.expect(status).err().contains("tierstar resume run")
            ? Launch.json(folder.resolve("r.json"))
            : new JsonObject();
    assertThat(report.get("optimal").getAsBoolean()).isFalse();
    assertThat(run.alignment().cost(CostModel.protein())).isEqualTo(report.get("cost").getAsLong());

    Launch.tierstar(folder, "resume run --time-limit 0s --report r.json").expect(0);
    assertThat(Launch.json(folder.resolve("r.json")).get("expandedBeforeResume"))
        .isEqualTo(report.get("expanded"));
  }

  @Test
  void aStoreKeepsItsLastBudgetUnlessThisMachineHasLess() throws Exception {
    Launch.family(folder, 4, 30);
    Launch.tierstar(
            folder, "align family.fasta --preset protein --store run --memory 512m --time-limit 0s")
        .expect(0);

    assertThat(budgetAndHeap("resume run")).containsExactly(512L << 20, 400L << 20);
    assertThat(budgetAndHeap("align family.fasta --preset protein --store=run"))
        .containsExactly(512L << 20, 400L << 20);
    budgetAndHeap("resume --memory 300m run");
    assertThat(budgetAndHeap("resume --threads 1 run")).containsExactly(300L << 20, 196L << 20);
    Files.writeString(folder.resolve("run/BUDGET"), (1L << 45) + "\n");
    assertThat(budgetAndHeap("resume run"))
        .isEqualTo(budgetAndHeap("align family.fasta --preset protein"));
  }

  private List<Long> budgetAndHeap(String arguments) throws Exception {
    Launch run =
        Launch.shell(
                folder,
                "\"$0\" --version && TIERSTAR_OPTS=-XX:+PrintFlagsFinal \"$0\" "
                    + arguments
                    + " --report r.json")
            .expect(0);
    String heap =
        Pattern.compile(" MaxHeapSize += (\\d+)")
            .matcher(run.err())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    return List.of(
        Launch.json(folder.resolve("r.json")).get("memory").getAsLong(), Long.parseLong(heap));
  }

  @Test
  void aFullColdDiskIsNamedAndResumesOnceThereIsRoom() throws Exception {
    Launch.want(folder, "unshare --mount mount -t tmpfs none .", "the right to mount");
    Path input = Launch.family(folder, 4, 100);
    Files.writeString(
        folder.resolve("script"),
        """
        mkdir small && mount -t tmpfs -o size=600k none small
        "$1" align family.fasta --preset protein -q --spill-at 5 --lmdb-limit 200k --cold-dir small %s
        [[ $? == 1 ]] && mount -o remount,size=500m small && "$1" resume run -q
        """
            .formatted(SLOW));
    Launch run = Launch.start(folder, "unshare --mount bash script", Launch.TIERSTAR).expect(0);

    assertThat(run.err())
        .contains("small/tierstar-cold-", "make room", "resume run")
        .hasLineCount(1);
    assertThat(run.out())
        .isEqualTo(Launch.tierstar(folder, "align --preset protein", input).expect(0).out());
    assertThat(Launch.tierstar(folder, "inspect summary run").expect(2).err())
        .contains("cold directory", "lacks");
  }

  /** A limit on file size fails writes as a full disk does, and needs no privilege. */
  @ParameterizedTest
  @CsvSource({"pairs,4", "shared,6"})
  void aFullDiskEndsPlainlyAndResumesOnceThereIsRoom(String heuristic, int count) throws Exception {
    Path input = Launch.family(folder, count, 100);
    Launch full =
        Launch.shell(
                folder,
                "trap '' XFSZ; ulimit -f 600; \"$0\" align family.fasta --preset protein -q --tiers ram,lmdb --spill-at 10 "
                    + SLOW.replace("pairs", heuristic))
            .expect(1);

    assertThat(full.err()).contains("make room", "resume run").hasLineCount(1);
    assertThat(Launch.tierstar(folder, "resume run").expect(0).out())
        .isEqualTo(Launch.tierstar(folder, "align --preset protein", input).expect(0).out());
  }
}
