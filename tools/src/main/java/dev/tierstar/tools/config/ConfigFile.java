package dev.tierstar.tools.config;

import dev.tierstar.engine.config.Settings;
import dev.tierstar.engine.options.Option;
import dev.tierstar.engine.options.Options;
import dev.tierstar.model.InputException;
import dev.tierstar.model.text.Lines;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A file of options, one {@code name = value} a line, named as their flags are; # starts a comment.
 */
public final class ConfigFile {
  private ConfigFile() {}

  /** Throws {@link InputException}, with the line, for an unknown name or an unfit value. */
  public static Options read(Path file) {
    Options options = Options.NONE;
    try (Lines lines = Lines.open(file)) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        String text = withoutComment(line);
        try {
          options = text.isEmpty() ? options : with(options, text.split(" ?= ?", 2));
        } catch (InputException e) {
          throw lines.error(String.valueOf(e.getMessage()));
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
    StringBuilder text = new StringBuilder();
    comment.lines().forEach(line -> text.append("# ").append(line).append('\n'));
    options.forEach(
        (name, values) -> values.lines().forEach(value -> text.append(line(name, value))));
    return text.toString();
  }

  private static String line(String name, String value) {
    if (!withoutComment(value).equals(value)) {
      throw new InputException(
          "a configuration file cannot hold '"
              + value
              + "', for its '#' or its blanks; rename that");
    }
    return name + " = " + value + "\n";
  }

  private static String withoutComment(String line) {
    return String.join(" ", Lines.words(line.replaceFirst("#.*", "")));
  }

  private static Options with(Options earlier, String[] nameAndValue) {
    if (nameAndValue.length < 2) {
      throw new InputException("expected 'name = value'");
    }
    String name = nameAndValue[0];
    Option<?> option =
        Option.named(name)
            .orElseThrow(
                () ->
                    new InputException(
                        "unknown key '"
                            + name
                            + "'; the keys are "
                            + Option.ALL.stream()
                                .map(Option::name)
                                .collect(Collectors.joining(", "))));
    if (earlier.has(option) && !option.equals(Option.COLD_DIR)) {
      throw new InputException("'" + name + "' is set twice");
    }
    Options all =
        earlier.with(
            option, (earlier.has(option) ? earlier.text(option) + "\n" : "") + nameAndValue[1]);
    // Only the catalog knows the names of algorithms and tiers.
    return Settings.of(all).options();
  }
}
