package dev.tierstar.cluster.batch;

import dev.tierstar.command.BatchOptions;
import dev.tierstar.command.Flags;
import dev.tierstar.command.Program;
import java.util.concurrent.Callable;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The batch form of the program that {@code spark-submit} starts. */
@Command(
    name = "tierstar-cluster batch",
    description =
        "Align a family from each of many files, each on one Spark executor. Submit it again to finish what was cut short.",
    modelTransformer = Flags.ForCosts.class,
    mixinStandardHelpOptions = true,
    versionProvider = Program.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExample:%n",
    footer = "  spark-submit tierstar-cluster.jar batch families/ -o aligned")
public final class ClusterBatchCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private BatchOptions batch;

  @Override
  public Integer call() {
    return batch.runRemotely(
        Flags.given(command, null),
        (families, signal) -> {
          SparkConf settings = new SparkConf().setIfMissing("spark.log.level", "WARN");
          try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            new SparkBatch(spark, signal).run(families);
          }
        });
  }
}
