package dev.tierstar.tools.batch;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.InputException;
import dev.tierstar.model.text.Compression;
import dev.tierstar.model.text.Names;
import dev.tierstar.tools.output.Destination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists a batch's files, and names their outputs so that none takes the place of another file of
 * the batch.
 */
final class Inputs {
  private Inputs() {}

  /**
   * Returns the files in order, by the names of their outputs. A folder gives its own files, less
   * hidden ones and what a batch has written there.
   *
   * @param written the names of the files that a batch has written to the output folder
   */
  static Map<String, Path> list(
      FileBatch.Plan plan, Set<String> written, Consumer<String> warnings) {
    Map<String, Path> inputs = new LinkedHashMap<>();
    for (Path given : plan.inputs()) {
      boolean isOutput = Destination.identity(given).equals(Destination.identity(plan.folder()));
      for (Path input :
          Files.isDirectory(given)
              ? filesIn(given, isOutput ? written : Set.of(), plan.folder(), warnings)
              : List.of(given)) {
        String output = stem(input) + "." + plan.form().format().extension();
        Path rival = inputs.put(output, input);
        if (rival != null) {
          throw new InputException(
              rival
                  + " and "
                  + input
                  + " would both be written to "
                  + plan.folder().resolve(output));
        }
      }
    }
    if (inputs.isEmpty()) {
      throw new InputException("there are no files in " + Names.some(plan.inputs()));
    }
    requireApart(plan, inputs);
    return inputs;
  }

  /** Returns the name of the report that goes with an output. */
  static String reportOf(String output) {
    return stem(Path.of(output)) + ".json";
  }

  static String certificateOf(String output) {
    return stem(Path.of(output)) + ".cert";
  }

  /** Links can make two names one file. */
  private static void requireApart(FileBatch.Plan plan, Map<String, Path> inputs) {
    Map<Path, Path> taken = new HashMap<>();
    Stream.concat(inputs.values().stream(), plan.alsoRead().stream())
        .forEach(file -> taken.put(Destination.identity(file), file));
    List<String> names = new ArrayList<>(inputs.keySet());
    if (plan.form().reports()) {
      inputs.keySet().forEach(output -> names.add(reportOf(output)));
    }
    if (plan.form().certificates()) {
      inputs.keySet().forEach(output -> names.add(certificateOf(output)));
    }
    names.addAll(List.of(SummaryTable.NAME, Journal.NAME));
    for (String name : names) {
      Path output = plan.folder().resolve(name);
      Path lost = taken.put(Destination.identity(output), output);
      if (lost != null) {
        throw new InputException(
            "writing " + output + " would overwrite " + lost + "; choose another folder with -o");
      }
    }
  }

  static List<Path> filesIn(
      Path folder, Set<String> leftOut, Path outputFolder, Consumer<String> warnings) {
    try (Stream<Path> entries = Files.list(folder)) {
      Map<Boolean, List<Path>> byKind =
          entries
              .filter(entry -> !name(entry).startsWith(".") && !leftOut.contains(name(entry)))
              .sorted()
              .collect(Collectors.partitioningBy(Files::isDirectory));
      List<Path> folders =
          requireNonNull(byKind.get(true)).stream()
              .filter(
                  inner -> !Destination.identity(inner).equals(Destination.identity(outputFolder)))
              .toList();
      if (!folders.isEmpty()) {
        warnings.accept("left out the inner folders " + Names.some(folders));
      }
      return requireNonNull(byKind.get(false));
    } catch (IOException e) {
      throw new InputException("cannot list " + folder + ": " + Destination.cause(e));
    }
  }

  static String stem(Path input) {
    String name = Compression.plainName(name(input));
    return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName());
  }
}
