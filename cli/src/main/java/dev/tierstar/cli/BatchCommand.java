package dev.tierstar.cli;

import dev.tierstar.command.BatchOptions;
import dev.tierstar.command.Flags;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code tierstar batch}. */
@Command(
    description =
        "Align a family from each of many files, in one process. Limits are for each family. Run it again to finish what was cut short.",
    modelTransformer = Flags.ForAlign.class,
    footer = {
      "  tierstar batch families/ -o aligned",
      "  tierstar batch genes/*.fna.gz --codons --format phylip-relaxed -o aligned"
    })
final class BatchCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Mixin private BatchOptions batch;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read options from a file, such as tune writes. Flags override it.")
  private @Nullable Path config;

  @Override
  public Integer call() {
    return batch.run(Flags.given(command, config), config);
  }
}
