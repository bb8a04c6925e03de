package dev.tierstar.command;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Finds the option or command that a mistyped one was probably meant to be. */
final class Suggestions {
  private Suggestions() {}

  static Optional<String> nearest(CommandLine.UnmatchedArgumentException e) {
    if (e.getUnmatched().isEmpty()) {
      return Optional.empty();
    }
    String typed = e.getUnmatched().get(0).replaceFirst("=.*", "");
    CommandSpec spec = e.getCommandLine().getCommandSpec();
    Set<String> names =
        typed.startsWith("-") ? spec.optionsMap().keySet() : spec.subcommands().keySet();
    return names.stream()
        .filter(
            name ->
                name.length() > 2
                    && (name.startsWith(typed) || distance(typed, name) <= 1 + name.length() / 5))
        .min(Comparator.comparingInt(name -> distance(typed, name)));
  }

  /** Levenshtein's distance. picocli's own suggestions look at the first two letters only. */
  private static int distance(String from, String to) {
    int[] row = IntStream.rangeClosed(0, to.length()).toArray();
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, 1 + Math.min(row[j], row[j + 1]));
      }
    }
    return row[to.length()];
  }
}
