package dev.tierstar.cli;

import dev.tierstar.command.Flags;
import dev.tierstar.command.PathOptions;
import dev.tierstar.tools.puzzle.Puzzle;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code tierstar puzzle}. */
@Command(
    description =
        "Solve an 8-puzzle or a 15-puzzle in the fewest moves, and print the tiles to slide.",
    modelTransformer = Flags.ForPuzzle.class,
    footer = {
      "  tierstar puzzle '8 6 7 2 5 4 3 0 1'",
      "  tierstar puzzle '14 13 15 7 11 12 9 5 6 0 2 1 4 8 10 3' --memory 256m --store run"
    })
final class PuzzleCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "TILES",
      arity = "1..*",
      description = "Row by row, with 0 for the blank. The goal is 0, 1, 2 and so on.")
  private List<String> tiles = new ArrayList<>();

  @Mixin private PathOptions path;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      description = "Keep checkpoints here, so that the search can be resumed and inspected.")
  private @Nullable Path store;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read options from a file. Flags override it.")
  private @Nullable Path config;

  @Override
  public Integer call() {
    Puzzle puzzle = Puzzle.parse(String.join(" ", tiles));
    return path.run(Flags.given(command, config), puzzle, store);
  }
}
