package dev.tierstar.model.text;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Records' names: the first words of their headers. */
public final class Names {
  private static final int BRIEF = 100;
  private static final int MOST_NAMED = 5;

  private Names() {}

  /** Returns a header's first word, with control characters made harmless. */
  public static String of(String header) {
    String text = header.strip();
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < text.length() && !Letters.isSpace(text.charAt(i)); i++) {
      name.append(Character.isISOControl(text.charAt(i)) ? '_' : text.charAt(i));
    }
    return name.toString();
  }

  /**
   * Cuts names to {@code width} characters, and numbers each one that would repeat an earlier one.
   * A name that is already distinct is never taken by another.
   */
  public static List<String> distinct(List<String> names, int width) {
    List<String> wanted = names.stream().map(n -> cut(n.isEmpty() ? "seq" : n, width)).toList();
    Set<String> reserved = new HashSet<>(wanted);
    Set<String> given = new LinkedHashSet<>();
    for (String name : wanted) {
      String candidate = name;
      for (int number = 2; !given.add(candidate); number++) {
        String numbered = cut(name, width - ("_" + number).length()) + "_" + number;
        candidate = reserved.contains(numbered) ? name : numbered;
      }
    }
    return List.copyOf(given);
  }

  private static String cut(String name, int width) {
    if (name.length() <= width) {
      return name;
    }
    return name.substring(0, Character.isHighSurrogate(name.charAt(width - 1)) ? width - 1 : width);
  }

  /** Returns as much of a name as a message should show. */
  public static String brief(String name) {
    return name.length() <= BRIEF ? name : cut(name, BRIEF) + "...";
  }

  /** Returns a name in quotes, as messages show it. */
  public static String quoted(String name) {
    return "'" + brief(name) + "'";
  }

  /** Returns the first few of some items, and the number of the rest. */
  public static String some(List<?> items) {
    return items.stream().limit(MOST_NAMED).map(String::valueOf).collect(Collectors.joining(", "))
        + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
  }
}
