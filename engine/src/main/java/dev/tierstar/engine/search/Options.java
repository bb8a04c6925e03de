package dev.tierstar.engine.search;

import dev.tierstar.model.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Options by name, as they were typed. An unfit value throws {@link InputException} when it is
 * read.
 */
public record Options(Map<String, String> values) {
  public String text(String name, String otherwise) {
    return values.getOrDefault(name, otherwise);
  }

  public int number(String name, int otherwise, int least, int most) {
    String text = values.get(name);
    if (text == null) {
      return otherwise;
    }
    long value = text.matches("\\d{1,10}%?") ? Long.parseLong(text.replace("%", "")) : -1;
    if (value < least || value > most) {
      throw new InputException(
          name + " is a whole number from " + least + " to " + most + ", not '" + text + "'");
    }
    return (int) value;
  }

  public <E extends Enum<E>> E choice(String name, E otherwise) {
    List<E> choices = List.of(otherwise.getDeclaringClass().getEnumConstants());
    List<String> words = choices.stream().map(Options::word).toList();
    return choices.get(words.indexOf(oneOf(words, name, text(name, otherwise.name()))));
  }

  /** Returns a value of an option in lower case, if it is among some words. */
  public static String oneOf(List<String> words, String name, String value) {
    String word = value.toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      throw new InputException(
          "unknown " + name + " '" + value + "'; choose from " + String.join(", ", words));
    }
    return word;
  }

  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }
}
