package dev.tierstar.cli;

import dev.tierstar.command.Input;
import dev.tierstar.engine.run.Problems;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.format.Readers;
import dev.tierstar.model.text.Declared;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that make the input an alignment whose columns are kept. */
final class KeepOptions {
  /** The alignments whose columns are kept, and the sequences that are aligned freely. */
  record Parts(List<Alignment> kept, List<Sequence> added) {
    /** Returns all their rows that have residues, in the order of the output. */
    List<Sequence> rows() {
      return Problems.joined(kept, added);
    }
  }

  @Option(
      names = "--add",
      paramLabel = "SEQUENCES",
      description = "Add these to INPUT, an alignment whose rows keep their columns.")
  private List<Path> added = new ArrayList<>();

  @Option(
      names = "--merge",
      paramLabel = "ALIGNMENT",
      description = "Merge this with INPUT. The rows of each keep their columns. May be repeated.")
  private List<Path> merged = new ArrayList<>();

  boolean areGiven() {
    return !files().isEmpty();
  }

  List<Path> files() {
    return Stream.concat(merged.stream(), added.stream()).toList();
  }

  /**
   * Reads the input and these files. The notes are for a user who may have wanted these options.
   */
  Parts read(Path input, Consumer<String> notes) {
    if (!areGiven()) {
      return new Parts(
          List.of(),
          Input.sequences(
              input,
              () ->
                  notes.accept(
                      "the input looks aligned, and is aligned afresh; --add and --merge keep an alignment's columns")));
    }
    List<Readers.Aligned> kept =
        Stream.concat(Stream.of(input), merged.stream()).map(Input::toKeep).toList();
    return new Parts(
        kept.stream().map(Readers.Aligned::alignment).toList(),
        Declared.as(
            kept.get(0).declared(),
            added.stream().flatMap(file -> Input.sequences(file).stream()).toList()));
  }
}
