package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The cluster's jar, through Spark's own submission, with everything on loopback. */
class ClusterIT {

  private static final String KRYO =
      "--conf spark.serializer=org.apache.spark.serializer.KryoSerializer --conf spark.kryo.registrationRequired=true";

  @TempDir Path folder;

  @Test
  void aKilledDriverCarriesOnToTheSingleMachinesAlignment() throws Exception {
    Launch.family(folder, 5, 24);
    Launch killed = submit("local[2]").until(() -> checkpoints() > 4);
    killed.process.destroyForcibly().waitFor();

    assertSameAsAlone(submit("local[2] " + KRYO).expect(0));
    assertThat(Launch.json(folder.resolve("r.json")).get("expandedBeforeResume").getAsLong())
        .isPositive();
  }

  @Test
  @EnabledIfSystemProperty(named = "tierstar.executors", matches = "true")
  void losingOneOfTwoExecutorProcessesChangesNothingEvenWithKryo() throws Exception {
    Launch.family(folder, 5, 24);
    Launch run = submit("local-cluster[2,1,1024] " + KRYO);
    run.until(() -> executors(run).size() == 2 && checkpoints() > 4);
    executors(run).get(0).destroyForcibly();

    assertSameAsAlone(run.expect(0));
    assertThat(run.err()).contains("Lost executor");
  }

  @Test
  void aKilledBatchIsFinishedWithTheOutputsOfOneMachine() throws Exception {
    Path families = Files.createDirectory(folder.resolve("in"));
    for (int i = 0; i < 12; i++) {
      Files.move(Launch.family(folder, 4, 30 + i), families.resolve("f" + i + ".fasta"));
    }
    Files.writeString(families.resolve("z.fasta"), "no sequence\n");
    String arguments = "batch in --preset accurate --trim 0.3 --format stockholm -o ";
    Launch killed =
        Launch.cluster(folder, "--master local[1]", arguments + "out")
            .until(() -> Files.exists(folder.resolve("out/f1.sto")));
    killed.process.destroyForcibly().waitFor();

    Launch finished =
        Launch.cluster(folder, "--master local[2] " + KRYO, arguments + "out").expect(2);

    Launch.launched(folder, arguments + "alone").expect(2);
    assertThat(finished.err()).contains("12 of 13 families aligned", "kept from before", "z.fasta");
    for (int i = 0; i < 12; i++) {
      assertThat(folder.resolve("out/f" + i + ".sto"))
          .hasSameTextualContentAs(folder.resolve("alone/f" + i + ".sto"));
    }
    assertThat(withoutSeconds("out")).isEqualTo(withoutSeconds("alone"));
  }

  @Test
  void aSecondDriverIsRefusedAndTheFirstGoesOn() throws Exception {
    Launch.family(folder, 6, 300);
    Launch first = submit("local[1]");
    try {
      first.until(() -> checkpoints() > 1);

      assertThat(submit("local[1]").expect(2).err()).contains("in use by another driver");
      long before = checkpoints();
      first.until(() -> checkpoints() > before);
    } finally {
      first.process.destroyForcibly().waitFor();
    }
  }

  @Test
  void theJarHasNoClassThatSparkHas() throws IOException {
    Set<String> ours = classes(Launch.CLUSTER_JAR);
    try (Stream<Path> jars = Files.list(Launch.CLUSTER_JAR.resolveSibling("spark/jars"))) {
      List<Path> sparks = jars.toList();
      assertThat(sparks).anyMatch(jar -> jar.toString().contains("rocksdb"));
      for (Path jar : sparks) {
        assertThat(classes(jar).stream().filter(ours::contains)).as("%s", jar).isEmpty();
      }
    }
  }

  private String withoutSeconds(String batch) throws IOException {
    return Files.readString(folder.resolve(batch).resolve("summary.tsv"))
        .replaceAll("\t\\d+\\.\\d{3}\t", "\t");
  }

  private Launch submit(String master) throws IOException {
    return Launch.cluster(
        folder,
        "--master " + master,
        "family.fasta --preset protein --heuristic pairs --driver-states 0 --store run --report r.json");
  }

  private void assertSameAsAlone(Launch run) throws Exception {
    assertThat(run.out())
        .isEqualTo(Launch.tierstar(folder, "align family.fasta --preset protein").expect(0).out());
    assertThat(Launch.json(folder.resolve("r.json")).get("optimal").getAsBoolean()).isTrue();
  }

  private long checkpoints() {
    String[] epochs = folder.resolve("run").toFile().list();
    return epochs == null
        ? 0
        : Stream.of(epochs)
            .filter(epoch -> Files.exists(folder.resolve("run/" + epoch + "/checkpoint")))
            .count();
  }

  /** The only Java processes that the driver starts are its executors. */
  private static List<ProcessHandle> executors(Launch run) {
    return run.process
        .descendants()
        .filter(child -> child.info().command().orElse("").endsWith("/java"))
        .toList();
  }

  private static Set<String> classes(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> name.endsWith(".class"))
          .collect(Collectors.toSet());
    }
  }
}
