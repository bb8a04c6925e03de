package dev.tierstar.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code tierstar resume}. */
@Command(
    description = "Carry on a search from its store, or print its result.",
    modelTransformer = Flags.ForResume.class,
    footer = "  tierstar resume run --memory 8g -o family.aln")
final class ResumeCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The search's --store.")
  private Path store;

  @Mixin private SearchOptions search;

  @Override
  public Integer call() {
    return search.run(
        null, List.of(), store, search.builder(List.of()).store(store).build()::resume);
  }
}
