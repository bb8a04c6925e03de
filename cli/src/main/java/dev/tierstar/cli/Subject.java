package dev.tierstar.cli;

import dev.tierstar.command.Costs;
import dev.tierstar.command.Input;
import dev.tierstar.engine.options.Options;
import dev.tierstar.engine.run.Problems;
import dev.tierstar.engine.space.job.SpaceSettings;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.tools.puzzle.Puzzle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code tune} and {@code compare} search: a family's file, or a puzzle's tiles. */
final class Subject {
  static final String HELP = "A file as for align, or a puzzle's tiles in quotes.";

  final String typed;
  final @Nullable Puzzle puzzle;

  /** None for a puzzle. */
  final List<Sequence> sequences;

  /** Throws {@link InputException} if it cannot be read, or has no use for some option. */
  Subject(String typed, Options options) {
    boolean areTiles =
        typed.matches("[\\d\\s,]*\\d[\\s,]+\\d[\\d\\s,]*") && !Files.exists(Path.of(typed));
    this.typed = typed;
    this.puzzle = areTiles ? Puzzle.parse(typed) : null;
    this.sequences = areTiles ? List.of() : Input.sequences(Path.of(typed));
    Problems.requireFew(sequences);
    if (areTiles) {
      SpaceSettings.check(options);
      if (new Costs(options).areGiven()) {
        throw new InputException("a puzzle takes no cost options");
      }
    }
  }

  /** Returns the same for another process. What came through a pipe is left in a folder. */
  List<String> words(Path folder) throws IOException {
    if (puzzle != null) {
      return List.of("puzzle", typed);
    }
    Path file = Path.of(typed);
    if (!Files.isRegularFile(file) || file.startsWith("/dev")) {
      file = folder.resolve("input.fasta");
      Files.write(
          file,
          sequences.stream().map(each -> ">" + each.header() + "\n" + each.residues()).toList());
    }
    return List.of("align", file.toAbsolutePath().toString());
  }

  /** Returns the words that run its search. */
  String command() {
    return puzzle == null ? "align " + typed : "puzzle '" + typed + "'";
  }
}
