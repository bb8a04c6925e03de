package dev.tierstar.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Takes command lines as people type them from habit, before they are parsed. */
final class CommandWords {
  private CommandWords() {}

  /**
   * Returns the words that were meant: {@code help X} is {@code X --help}, a file is one to align,
   * and a store is one to summarise.
   */
  static List<String> meant(List<String> typed, Set<String> commands) {
    List<String> words = new ArrayList<>(typed);
    String first = words.isEmpty() ? "" : words.get(0);
    if (first.equals("help")) {
      words.remove(0);
      words.add("--help");
    } else if (!commands.contains(first)
        && !first.isEmpty()
        && (first.equals("-") || new File(first).exists())) {
      words.add(0, "align");
    } else if (first.equals("inspect")
        && !words.contains("--help")
        && !words.contains("-h")
        && InspectCommand.lacksView(words.subList(1, words.size()))) {
      words.add(1, "summary");
    }
    return words;
  }
}
