package dev.tierstar.model.format;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** What the symbols that a NEXUS file's FORMAT command defines stand for. */
final class NexusSymbols {
  private static final Pattern EQUATE =
      Pattern.compile("equate ?= ?(?:\"([^\"]*)\"|'([^']*)'|(\\S+))", Pattern.CASE_INSENSITIVE);
  private static final Pattern MACRO = Pattern.compile("(\\S) ?= ?([({][^)}]*[)}]|\\S)");

  /** By symbol, in lower case: one state, or a set of them. */
  private final Map<Character, String> macros = new HashMap<>();

  private final Map<String, String> settings;

  /** The settings are in lower case, and may still change. */
  NexusSymbols(Map<String, String> settings) {
    this.settings = settings;
  }

  /** Takes the macros of a command, and returns the rest of it. */
  String takeMacros(String command) {
    return EQUATE
        .matcher(command)
        .replaceAll(
            found -> {
              String definitions =
                  found.group(found.group(1) != null ? 1 : found.group(2) != null ? 2 : 3);
              MACRO
                  .matcher(definitions)
                  .results()
                  .forEach(
                      macro ->
                          macros.put(
                              Character.toLowerCase(macro.group(1).charAt(0)), macro.group(2)));
              return "";
            });
  }

  /** Returns the usual symbol for one of the file's own. */
  char usual(char cell) {
    String meaning = macros.getOrDefault(Character.toLowerCase(cell), String.valueOf(cell));
    if (meaning.length() > 1) {
      // Files often spell out the ambiguity codes, which say more than an unknown would.
      return (isProtein() ? "BZJX" : "RYSWKMBDHVN").indexOf(Character.toUpperCase(cell)) >= 0
          ? cell
          : Row.UNKNOWN;
    }
    String symbol = meaning.toLowerCase(Locale.ROOT);
    if (symbol.equals(settings.get("gap"))) {
      return '-';
    } else if (symbol.equals(settings.get("missing"))
        && !symbol.equals("-")
        && !symbol.equals(isProtein() ? "x" : "n")) {
      return Row.UNKNOWN;
    }
    return symbol.equals(settings.get("matchchar")) ? '.' : meaning.charAt(0);
  }

  private boolean isProtein() {
    return "protein".equals(settings.get("datatype"));
  }
}
