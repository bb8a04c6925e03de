package dev.tierstar.tools.config;

import dev.tierstar.engine.Aligner;
import dev.tierstar.engine.config.Catalog;
import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.config.Units;
import dev.tierstar.engine.space.Solver;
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

  private ConfigFile() {}

  /** Throws {@link InputException}, with the line, for an unknown name or an unfit value. */
  public static Map<String, String> read(Path file) {
    Map<String, String> options = new LinkedHashMap<>();
    try (Lines lines = Lines.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        String text = String.join(" ", Lines.words(line.replaceFirst("#.*", "")));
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

  /** Returns the text of a file with a comment and some options. */
  public static String text(String comment, Map<String, String> options) {
    StringBuilder text = new StringBuilder();
    comment.lines().forEach(line -> text.append("# ").append(line).append('\n'));
    options.forEach(
        (name, values) ->
            values
                .lines()
                .forEach(value -> text.append(name).append(" = ").append(value).append('\n')));
    return text.toString();
  }

  /** Gives a builder options that may include those about the process. */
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
            default -> others.accept(name, value);
          }
        });
  }

  private static void add(String[] nameAndValue, Map<String, String> options) {
    if (nameAndValue.length < 2) {
      throw new InputException("expected 'name = value'");
    }
    String name = nameAndValue[0];
    List<String> known =
        Stream.concat(RESOURCES.stream(), Settings.optionNames(Catalog.STANDARD).stream()).toList();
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
