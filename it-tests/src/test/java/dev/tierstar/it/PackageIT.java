package dev.tierstar.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways that the product reaches a user. */
class PackageIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"machine", "model", "posteriors", "storage", "heuristics", "engine"})
  void eachJarOfTheLibraryHasAModuleNameSourcesAndJavadoc(String module) throws Exception {
    Path sources;
    try (Stream<Path> files = Files.list(Launch.ROOT.resolve(module + "/target"))) {
      sources =
          files.filter(file -> file.toString().endsWith("-sources.jar")).findAny().orElseThrow();
    }
    String stem = sources.toString().replace("-sources.jar", "");
    String own = "dev/tierstar/" + module + "/";

    assertThat(
            java.lang.module.ModuleFinder.of(Path.of(stem + ".jar")).find("dev.tierstar." + module))
        .isPresent();
    try (JarFile code = new JarFile(sources.toFile());
        JarFile javadoc = new JarFile(stem + "-javadoc.jar")) {
      assertThat(code.getEntry(own + "package-info.java")).isNotNull();
      assertThat(javadoc.getEntry(own + "package-summary.html")).isNotNull();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "align small.fasta -o out -q, true",
    "small.fasta --preset accurate, true",
    "batch small.fasta small.fasta -o out, true",
    "align large.fasta, false",
    "batch . -o out, false",
    "align small.fasta.gz, false",
    "align - , false",
    "align small.fasta --require-proof, false",
    "align small.fasta --preset protein, false",
    "resume small.fasta, false"
  })
  void onlyASmallDefaultRunGoesWithoutTheOptimisingCompiler(String words, boolean isShort)
      throws Exception {
    Files.copy(Launch.EXAMPLE, folder.resolve("small.fasta"));
    Files.move(Launch.family(folder, 60, 400), folder.resolve("large.fasta"));

    Launch run =
        Launch.shell(
            folder,
            "gzip -k small.fasta && TIERSTAR_OPTS='-XX:+PrintCommandLineFlags -version' \"$0\" "
                + words);

    assertThat((run.expect(0).out() + run.err()).contains("TieredStopAtLevel=1"))
        .isEqualTo(isShort);
  }

  @Test
  void theArchiveStartsFromTheCacheThatItMakes() throws Exception {
    Launch.start(folder, "tar -xzf", Path.of(System.getProperty("tierstar.archive"))).expect(0);

    Launch.shell(
            folder,
            "tierstar-*/bin/tierstar-cache && TIERSTAR_OPTS=-Xlog:class+load:file=loaded"
                + " tierstar-*/bin/tierstar --version")
        .expect(0);

    assertThat(folder.resolve("loaded")).content().contains("cli.Main source: shared objects file");
  }

  @Test
  void theArchiveSpillsFromAReadOnlyFolderWithOnlyAJre() throws Exception {
    Launch.start(folder, "tar -xzf", Path.of(System.getProperty("tierstar.archive"))).expect(0);
    Launch.start(
            folder,
            Path.of(System.getProperty("java.home"), "bin/jlink"),
            "--add-modules java.se,jdk.unsupported --output jre")
        .expect(0);
    Launch.family(folder, 4, 100);
    Launch run =
        Launch.shell(
            folder,
            "chmod -R a-w tierstar-*; touch started; JAVA_HOME=$PWD/jre tierstar-*/bin/tierstar align family.fasta --preset protein -q --heuristic pairs"
                + " --memory 256m --spill-at 2 --lmdb-limit 1m --report r.json -o out; status=$?;"
                + " find tierstar-* -newer started; chmod -R u+w tierstar-*; exit $status");

    assertThat(run.expect(0).out() + run.err()).isEmpty();
    assertThat(
            Launch.json(folder.resolve("r.json"))
                .getAsJsonObject("store")
                .getAsJsonObject("rocksdb")
                .get("bytesWritten")
                .getAsLong())
        .isPositive();
  }

  @Test
  void aCloneRunsTheReadmesFirstCommandAndInstallsALibraryThatAnotherProjectUses()
      throws Exception {
    Launch.want(Launch.ROOT, "test -e .git", "a git checkout");
    Launch.start(folder, "git clone -q", Launch.ROOT.toUri(), "clone").expect(0);
    Path clone = folder.resolve("clone");
    String first =
        Files.readAllLines(clone.resolve("README.md")).stream()
            .filter(line -> line.startsWith("./tierstar"))
            .findFirst()
            .orElseThrow();
    assertThat(Launch.shell(clone, first).expect(0).err())
        .contains("proved optimal")
        .doesNotContain("WARNING");

    // A repository that shares the user's downloads, but not this installation.
    Path repository = Files.createDirectory(folder.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("tierstar.repository")))) {
      for (Path group : groups.filter(group -> !group.endsWith("dev")).toList()) {
        Files.createSymbolicLink(repository.resolve(group.getFileName()), group);
      }
    }
    Path setting = Path.of("-Dmaven.repo.local=" + repository);
    Launch.start(clone, "mvn -B -q -Dquick -pl engine -am install", setting).expect(0);
    Launch.start(folder, "cp -r", Path.of("src/test/resources/consumer").toAbsolutePath(), ".")
        .expect(0);
    Path consumer = folder.resolve("consumer");
    Launch.start(consumer, "mvn -B -q compile", setting).expect(0);
    Path classPath =
        Path.of("target/classes:" + Files.readString(consumer.resolve("target/classpath")));

    assertThat(
            Launch.start(consumer, "java -cp", classPath, "example.Consumer", Launch.EXAMPLE)
                .expect(0)
                .out())
        .startsWith("posteriors true\n")
        .contains("--add-opens java.base/java.nio=ALL-UNNAMED");
    Launch.start(folder, "rm -r repository").expect(0);
  }
}
