package dev.tierstar.cluster;

import static dev.tierstar.engine.options.Option.LEAST_MEMORY;
import static java.util.Objects.requireNonNull;

import dev.tierstar.cluster.batch.ClusterBatchCommand;
import dev.tierstar.command.CertificateFile;
import dev.tierstar.command.Costs;
import dev.tierstar.command.Flags;
import dev.tierstar.command.Input;
import dev.tierstar.command.Program;
import dev.tierstar.command.RunOptions;
import dev.tierstar.command.Sources;
import dev.tierstar.engine.Cancellation;
import dev.tierstar.engine.Heuristic;
import dev.tierstar.engine.checkpoint.Descriptor;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Request;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.options.Units;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.engine.run.Advice;
import dev.tierstar.engine.run.AlignmentTask;
import dev.tierstar.engine.run.Preliminaries;
import dev.tierstar.engine.run.Problems;
import dev.tierstar.engine.run.Stop;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.library.ArrayStore;
import dev.tierstar.posteriors.PartialWeights;
import dev.tierstar.storage.Traffic;
import dev.tierstar.storage.directory.StoreDirectory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The program that {@code spark-submit} starts. */
@Command(
    name = "tierstar-cluster",
    description =
        "Find an optimal alignment of 1 to 64 sequences, with the sweep on Apache Spark. For many families, see 'batch --help'.",
    modelTransformer = Flags.ForCosts.class,
    mixinStandardHelpOptions = true,
    versionProvider = Program.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = "  spark-submit tierstar-cluster.jar family.fasta --store hdfs:///runs/family")
public final class ClusterCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "INPUT",
      description = "A file on the driver, in any format that align reads; - for standard input.")
  private Path input;

  @Mixin private RunOptions run;
  @Spec private CommandSpec command;

  @Option(
      names = "--store",
      paramLabel = "URI",
      description =
          "For checkpoints and finished layers: a Hadoop path that every executor can reach. Submit again to carry on. A local master can do without.")
  private @Nullable String store;

  @Option(
      names = "--heuristic",
      paramLabel = "NAME",
      description = "auto, pairs, triples, shared or order. Default: auto.")
  private Heuristic heuristic = Heuristic.AUTO;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "TIME",
      description = "Aim at no more than this between checkpoints. Default: 60s.")
  private String checkpointEvery = "60s";

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description =
          "Cut a layer into at least this many ranges. Default: one for each executor core.")
  private int tasks;

  @Option(
      names = "--driver-states",
      paramLabel = "N",
      description =
          "Run layers on the driver while fewer states are live. Default: ${DEFAULT-VALUE}.")
  private long driverStates = 500_000;

  private ClusterCommand() {}

  /** A file that is called {@code batch} is still an input. */
  public static void main(String[] args) {
    if (args.length > 0 && args[0].equals("batch") && !Files.isRegularFile(Path.of(args[0]))) {
      Program.run(
          new CommandLine(new ClusterBatchCommand()), Arrays.copyOfRange(args, 1, args.length));
    } else {
      Program.run(new CommandLine(new ClusterCommand()), args);
    }
  }

  @Override
  public Integer call() {
    if (heuristic == Heuristic.OCTREE) {
      throw new InputException("the octree bound cannot be broadcast; use triples or shared");
    }
    if (tasks < 0 || driverStates < 0) {
      throw new InputException("--tasks and --driver-states cannot be negative");
    }
    SparkSweep.Tuning tuning =
        new SparkSweep.Tuning(tasks, driverStates, Units.parseDuration(checkpointEvery));
    Costs costs = new Costs(Flags.given(command, null));
    run.check(costs);
    List<Sequence> sequences = Input.sequences(input);
    Problems.requireLattice(sequences, "the sweep on Spark");
    Request request = request(costs, sequences);
    return run.run(
        new Sources(input, false, costs.files()),
        new CertificateFile(),
        store == null ? "" : "submit it again to carry on",
        cancellation -> search(sequences, request, tuning, cancellation));
  }

  /** The driver's own searches get half its heap, and leave RocksDB to Spark, which has its own. */
  private Request request(Costs costs, List<Sequence> sequences) {
    return run.request(
        Options.parse(Map.of("heuristic", heuristic.toString(), "tiers", "ram,lmdb")),
        draft -> {
          draft.costs = costs.costs(Alphabet.of(sequences));
          draft.library = costs.library(sequences);
          draft.memory(Math.max(LEAST_MEMORY, Runtime.getRuntime().maxMemory() / 2));
        });
  }

  private SearchResult search(
      List<Sequence> sequences,
      Request request,
      SparkSweep.Tuning tuning,
      Cancellation cancellation) {
    Descriptor wanted = Problems.describe(request, List.of(), sequences);
    SparkConf settings = settings();
    if (store == null && !settings.get("spark.master", "").matches("local(\\[.*)?")) {
      throw new InputException("--store is needed: a path that every executor can reach");
    }
    try (Stop stop = new Stop(request.stopping(), cancellation);
        StoreDirectory scratch = store == null ? StoreDirectory.scratch() : null;
        JavaSparkContext spark = new JavaSparkContext(settings)) {
      String location =
          store != null ? store : requireNonNull(scratch).path().resolve("epochs").toString();
      Descriptor known =
          using(
              location,
              () -> CheckpointDirectory.descriptor(location, spark.hadoopConfiguration(), wanted));
      Preliminaries start = new Preliminaries(request, known, ArrayStore.HEAP, stop);
      if (!start.computePosteriors(
          known.unweighted(), () -> Traffic.NONE, PartialWeights.Keeper.NONE)) {
        SearchResult fallback = start.fallback();
        Advice.checkResult(fallback, request.warnings());
        return fallback;
      }
      Descriptor weighted = start.descriptor();
      try (CheckpointDirectory directory =
          using(
              location,
              () ->
                  new CheckpointDirectory(
                      location, spark.hadoopConfiguration(), weighted, DriverLease.SILENCE))) {
        Catalog catalog = new SparkSweep(spark, directory, weighted, tuning).catalog();
        return AlignmentTask.run(request.with(draft -> draft.catalog = catalog), weighted, stop);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot make a scratch directory: " + e.getMessage(), e);
    }
  }

  private interface StoreAccess<T> {
    T get() throws IOException;
  }

  private static <T> T using(String location, StoreAccess<T> access) {
    try {
      return access.get();
    } catch (IOException | IllegalArgumentException e) {
      throw e instanceof InputException refusal
          ? refusal
          : new InputException("cannot use --store " + location + ": " + e.getMessage());
    }
  }

  /** Blocks are packed already, and one sorted file a task is cheaper than a file a partition. */
  private static SparkConf settings() {
    return KryoTypes.addTo(new SparkConf())
        .setIfMissing("spark.log.level", "WARN")
        .setIfMissing("spark.shuffle.compress", "false")
        .setIfMissing("spark.shuffle.sort.bypassMergeThreshold", "0")
        .setIfMissing("spark.shuffle.reduceLocality.enabled", "false");
  }
}
