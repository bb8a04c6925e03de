package dev.tierstar.tools.config;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.space.Solver;
import dev.tierstar.model.CostModel;
import dev.tierstar.model.InputException;
import dev.tierstar.model.text.Lines;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * A file of options, one {@code name = value} a line, named as their flags are; # starts a comment.
 */
public final class ConfigFile {
  /**
   * The options that are about the process rather than the search. The launcher reads memory too.
   */
  public static final List<String> RESOURCES = List.of("memory", "threads");

  /** The options that choose the costs. Only a command that starts a search has a use for them. */
  public static final List<String> COSTS =
      List.of(
          "preset",
          "matrix",
          "gap-open",
          "gap-extend",
          "end-gap-open",
          "end-gap-extend",
          "gap-gap",
          "library");

  private ConfigFile() {}

  /** Throws {@link InputException}, with the line, for an unknown name or an unfit value. */
  public static Map<String, String> read(Path file) {
    Map<String, String> options = new LinkedHashMap<>();
    try (Lines lines = Lines.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        String text = withoutComment(line);
        if (!text.isEmpty()) {
          try {
            add(text.split(" ?= ?", 2), options);
          } catch (InputException e) {
            throw lines.error(String.valueOf(e.getMessage()));
          }
        }
      }
    }
    return options;
  }

  /**
   * Returns the text of a file with a comment and some options.
   *
   * @throws InputException for a value that would not be read back as it is
   */
  public static String text(String comment, Map<String, String> options) {
    for (String value : options.values().stream().flatMap(String::lines).toList()) {
      if (!withoutComment(value).equals(value)) {
        throw new InputException(
            "a configuration file cannot hold '"
                + value
                + "', for its '#' or its blanks; rename that");
      }
    }
    StringBuilder text = new StringBuilder();
    comment.lines().forEach(line -> text.append("# ").append(line).append('\n'));
    options.forEach(
        (name, values) ->
            values
                .lines()
                .forEach(value -> text.append(name).append(" = ").append(value).append('\n')));
    return text.toString();
  }

  /** Gives a builder options that may include those about the process. It only checks the costs. */
  public static Aligner.Builder apply(Map<String, String> options, Aligner.Builder builder) {
    apply(options, builder::memory, builder::threads, builder::option);
    return builder;
  }

  /** The same, for the search of a state space. */
  public static Solver.Builder apply(Map<String, String> options, Solver.Builder builder) {
    apply(options, builder::memory, builder::threads, builder::option);
    return builder;
  }

  private static void apply(
      Map<String, String> options,
      LongConsumer memory,
      IntConsumer threads,
      BiConsumer<String, String> others) {
    options.forEach(
        (name, value) -> {
          switch (name) {
            case "memory" -> memory.accept(Units.parseSize(value));
            case "threads" -> threads.accept(threads(value));
            case "preset" -> CostModel.preset(value);
            case "gap-open", "gap-extend", "end-gap-open", "end-gap-extend", "gap-gap" ->
                Units.parseCost(value);
            case "matrix", "library" -> {}
            default -> others.accept(name, value);
          }
        });
  }

  private static String withoutComment(String line) {
    return String.join(" ", Lines.words(line.replaceFirst("#.*", "")));
  }

  private static void add(String[] nameAndValue, Map<String, String> options) {
    if (nameAndValue.length < 2) {
      throw new InputException("expected 'name = value'");
    }
    String name = nameAndValue[0];
    List<String> known =
        Stream.of(COSTS, RESOURCES, Settings.optionNames(Catalog.STANDARD))
            .flatMap(List::stream)
            .toList();
    if (!known.contains(name)) {
      throw new InputException(
          "unknown key '" + name + "'; the keys are " + String.join(", ", known));
    }
    apply(Map.of(name, nameAndValue[1]), Aligner.builder());
    if (options.containsKey(name) && !name.equals(Settings.COLD_DIR)) {
      throw new InputException("'" + name + "' is set twice");
    }
    options.merge(name, nameAndValue[1], (earlier, next) -> earlier + "\n" + next);
  }

  private static int threads(String value) {
    if (!value.matches("\\d{1,6}")) {
      throw new InputException("threads is a whole number, not '" + value + "'");
    }
    return Integer.parseInt(value);
  }
}
