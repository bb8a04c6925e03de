package dev.tierstar.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonParser;
import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Progress;
import dev.tierstar.engine.Result;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.config.MemoryPlan;
import dev.tierstar.engine.config.Observers;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.model.BruteForce;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Instance;
import dev.tierstar.storage.directory.StoreDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeContainer;
import net.jqwik.api.lifecycle.BeforeTry;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The sweep on a real Spark with two local cores. */
class SparkSweepTest {
  private static final Instance FAMILY = Instance.family(3, 4, 25, CostModel.protein());

  private static final Path SPARK_FILES = Path.of("target/spark-local").toAbsolutePath();
  private static JavaSparkContext spark;
  private Path store;
  private String scheme = "";

  @BeforeContainer
  static void start() {
    spark =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.ui.enabled", "false")
                .set("spark.local.dir", SPARK_FILES.toString())
                .set("spark.hadoop.fs.audited.impl", AuditedFileSystem.class.getName())
                .set("spark.log.level", "WARN"));
  }

  @AfterContainer
  static void stop() {
    spark.close();
  }

  @BeforeTry
  void makeStore() throws IOException {
    store = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "store");
  }

  @AfterTry
  void deleteStore() throws IOException {
    StoreDirectory.deleteTree(store);
  }

  @Provide
  Arbitrary<Instance> instances() {
    return Arbitraries.oneOf(Instance.any(1, 3, 6), Instance.any(4, 5, 3), Instance.any(7, 7, 1));
  }

  @Provide
  Arbitrary<Integer> driverStates() {
    return Arbitraries.of(0, 4, 1000);
  }

  @Provide
  Arbitrary<String> heuristics() {
    return Arbitraries.of("pairs", "triples", "shared");
  }

  @Property(seed = "41", tries = 20)
  void itFindsTheSingleMachinesAlignment(
      @ForAll("instances") Instance instance,
      @ForAll("heuristics") String heuristic,
      @ForAll("driverStates") int driverStates,
      @ForAll @IntRange(min = 1, max = 3) int tasks)
      throws IOException {
    Result result =
        align(
            instance,
            heuristic,
            new SparkSweep.Tuning(tasks, driverStates, Duration.ofMinutes(1)),
            new Cancellation(),
            progress -> {});

    assertThat(result.optimal()).isTrue();
    assertThat(result.cost()).isEqualTo(new BruteForce(instance).optimum());
    assertThat(result.alignment()).isEqualTo(alone(instance).alignment());
  }

  @Example
  void aStoppedSearchCarriesOnAndLeavesOnlyFinishedLayers() throws IOException {
    SparkSweep.Tuning tuning = new SparkSweep.Tuning(3, 0, Duration.ofMinutes(1));
    Cancellation halfway = new Cancellation();
    Result stopped =
        align(
            FAMILY,
            "pairs",
            tuning,
            halfway,
            progress -> {
              if (Files.exists(store.resolve(CheckpointDirectory.folder(7)))) {
                halfway.cancel();
              }
            });
    Result resumed = align(FAMILY, "triples", tuning, new Cancellation(), progress -> {});

    assertThat(stopped.optimal()).isFalse();
    assertThat(resumed.cost()).isBetween(stopped.lowerBound(), stopped.cost());
    assertThat(resumed.alignment()).isEqualTo(alone(FAMILY).alignment());
    assertThat(figure(resumed, "expandedBeforeResume")).isPositive().isEqualTo(stopped.expanded());
    assertThat(figure(resumed, "shuffleBytes")).isPositive();
    assertThat(
            files().stream()
                .map(Path::getParent)
                .filter(folder -> folder.endsWith(LayerFiles.LIVE))
                .distinct())
        .hasSize(1);
  }

  @Example
  void everyFileIsSyncedBeforeACheckpointNamesItAndNoShuffleIsLeft() throws Exception {
    scheme = "audited://";
    int earlier = spark.sc().newShuffleId();
    Result result =
        align(
            FAMILY,
            "pairs",
            new SparkSweep.Tuning(2, 0, Duration.ofMinutes(1)),
            new Cancellation(),
            progress -> {});

    assertThat(figure(result, "sparkLayers")).isPositive();
    assertThat(AuditedFileSystem.commits.get()).isGreaterThan(3);
    assertThat(AuditedFileSystem.unsyncedAtACommit).isEmpty();
    assertThat(shufflesLeftAfter(earlier)).isEmpty();
  }

  @Example
  void aStopWaitsForItsTasksAndLeavesNoShuffle() throws Exception {
    scheme = "audited://";
    int earlier = spark.sc().newShuffleId();
    Cancellation midTask = new Cancellation();
    AtomicInteger held = new AtomicInteger();
    AuditedFileSystem.beforeATaskReads =
        () -> {
          held.incrementAndGet();
          midTask.cancel();
          for (long end = System.nanoTime() + 500_000_000; System.nanoTime() - end < 0; ) {
            LockSupport.parkNanos(10_000_000);
          }
          held.decrementAndGet();
        };
    try {
      Result result =
          align(
              FAMILY,
              "pairs",
              new SparkSweep.Tuning(2, 0, Duration.ofMinutes(1)),
              midTask,
              progress -> {});

      assertThat(held).hasValue(0);
      assertThat(result.optimal()).isFalse();
      assertThat(shufflesLeftAfter(earlier)).isEmpty();
    } finally {
      AuditedFileSystem.beforeATaskReads = () -> {};
    }
  }

  @Example
  void aChangedFileIsNamed() throws IOException {
    onTheDriver(FAMILY);
    for (Path file : files()) {
      // The epoch that holds only the start has been superseded, and is never read again.
      if (file.getParent().endsWith(CheckpointDirectory.folder(Epoch.OPENING))
          || file.toString().endsWith(".crc")) {
        continue;
      }
      byte[] intact = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(intact, intact.length / 2));
      assertThatThrownBy(() -> onTheDriver(FAMILY))
          .hasMessageContainingAll("damaged", file.toString());
      Files.write(file, intact);
    }
    assertThat(onTheDriver(FAMILY).alignment()).isEqualTo(alone(FAMILY).alignment());
  }

  @Example
  void anotherSearchAnotherFormatAndOtherFilesAreRefusedAndKept() throws IOException {
    onTheDriver(FAMILY);
    List<Path> before = files();
    assertThatThrownBy(() -> onTheDriver(Instance.family(4, 4, 25, CostModel.protein())))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("another input");
    assertThat(files()).isEqualTo(before);

    Files.delete(store.resolve(".SEARCH.crc"));
    Files.writeString(store.resolve("SEARCH"), "tierstar cluster store, format 12\n");
    assertThatThrownBy(() -> onTheDriver(FAMILY))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("format 12");

    Files.delete(store.resolve("SEARCH"));
    assertThatThrownBy(() -> onTheDriver(FAMILY))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not a cluster store");
    assertThat(files()).hasSize(before.size() - 2);
  }

  private Result onTheDriver(Instance instance) throws IOException {
    return align(
        instance,
        "pairs",
        new SparkSweep.Tuning(1, Long.MAX_VALUE, Duration.ofMinutes(1)),
        new Cancellation(),
        progress -> {});
  }

  private Result align(
      Instance instance,
      String heuristic,
      SparkSweep.Tuning tuning,
      Cancellation cancellation,
      Consumer<Progress> listener)
      throws IOException {
    Request request =
        Request.of(
            Options.parse(Map.of("heuristic", heuristic)),
            draft -> {
              draft.costs = instance.costs();
              draft.threads(2);
              draft.memory = MemoryPlan.of(Optional.empty());
              draft.observers = new Observers(listener, warning -> {});
            });
    Descriptor descriptor = new Descriptor(instance.problem(), request.options(), 2);
    try (CheckpointDirectory directory =
        new CheckpointDirectory(
            scheme + store, spark.hadoopConfiguration(), descriptor, DriverLease.SILENCE)) {
      return AlignmentTask.run(
          request.with(
              draft ->
                  draft.catalog = new SparkSweep(spark, directory, descriptor, tuning).catalog()),
          descriptor.problem(),
          new Stop(request.stopping(), cancellation));
    }
  }

  /** Spark deletes them in the background, so this waits. */
  private static List<String> shufflesLeftAfter(int shuffle) throws Exception {
    List<String> left = shuffleFilesAfter(shuffle);
    for (int waits = 0; waits < 600 && !left.isEmpty(); waits++) {
      Thread.sleep(50);
      left = shuffleFilesAfter(shuffle);
    }
    return left;
  }

  private static List<String> shuffleFilesAfter(int shuffle) throws IOException {
    try (Stream<Path> paths = Files.walk(SPARK_FILES)) {
      return paths
          .map(path -> path.getFileName().toString())
          .filter(name -> name.startsWith("shuffle_"))
          .filter(name -> Integer.parseInt(name.split("_", -1)[1]) > shuffle)
          .toList();
    } catch (UncheckedIOException beingDeleted) {
      return List.of(beingDeleted.toString());
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> paths = Files.walk(store)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static Result alone(Instance instance) {
    return Aligner.builder().costs(instance.costs()).build().align(instance.sequences());
  }

  private static long figure(Result result, String name) {
    return JsonParser.parseString(result.report()).getAsJsonObject().get(name).getAsLong();
  }
}
