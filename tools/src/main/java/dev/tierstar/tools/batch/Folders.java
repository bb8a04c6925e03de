package dev.tierstar.tools.batch;

import dev.tierstar.model.InputException;
import dev.tierstar.tools.output.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the alignments in a folder, which may be one that a batch has written. */
public final class Folders {
  private Folders() {}

  /**
   * Returns its files in order, less hidden ones and what a batch writes beside its alignments. It
   * warns of a family of which a batch has no columns.
   */
  public static List<Path> alignmentsIn(Path folder, Consumer<String> warnings) {

    Set<String> leftOut = new HashSet<>(List.of(SummaryTable.NAME));
    try {
      Path summary = folder.resolve(SummaryTable.NAME);
      for (String line : Files.exists(summary) ? Files.readAllLines(summary) : List.<String>of()) {
        SummaryTable.withoutColumns(line)
            .ifPresent(
                family -> {
                  leftOut.add(family.getValue());
                  warnings.accept(
                      "the batch in " + folder + " has no columns of " + family.getKey());
                });
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot read the summary in " + folder + ": " + Destination.cause(e));
    }
    return Inputs.filesIn(folder, leftOut, folder, warnings).stream()
        .filter(file -> !file.toString().endsWith(".json") && !file.toString().endsWith(".cert"))
        .toList();
  }

  /** Returns a file's name without its extension, or that of its compression. */
  public static String familyOf(Path file) {
    return Inputs.stem(file);
  }
}
