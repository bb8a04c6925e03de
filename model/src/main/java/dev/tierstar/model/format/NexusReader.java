package dev.tierstar.model.format;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the matrix of a NEXUS file's DATA or CHARACTERS block (Maddison, Swofford and Maddison
 * 1997).
 */
final class NexusReader {
  private static final String TITLE = "#NEXUS";
  private static final Pattern SETTING = Pattern.compile("([a-z]+)(?: ?= ?[\"']?([^ \"']+))?");
  private static final Pattern STATE_SET = Pattern.compile("[({][^(){}]*[)}]");
  private static final Set<String> MOLECULES = Set.of("dna", "rna", "nucleotide", "protein");

  private final Rows rows;
  private final Lines lines;
  private final NexusWords words;
  private final Map<String, String> settings = new HashMap<>();
  private final NexusSymbols symbols = new NexusSymbols(settings);
  private final List<Row> taxa = new ArrayList<>();
  private final Set<Row> polymorphic = new LinkedHashSet<>();

  private NexusReader(String rest, Rows rows) {
    this.rows = rows;
    this.lines = rows.lines;
    this.words = new NexusWords(rest, lines);
  }

  static boolean isTitle(String line) {
    return line.regionMatches(true, 0, TITLE, 0, TITLE.length());
  }

  /** Reads to the end, from the title, which has already been taken. */
  static void read(String title, Rows rows) {
    new NexusReader(title.substring(TITLE.length()), rows).blocks();
  }

  private void blocks() {
    String block = "";
    for (String word = words.next(); word != null; word = words.next()) {
      String command = word.toLowerCase(Locale.ROOT);
      boolean inData = block.equals("data") || block.equals("characters");
      if (command.equals("begin")) {
        block = arguments(true).toLowerCase(Locale.ROOT);
      } else if (inData && command.equals("matrix")) {
        matrix();
      } else if ((inData || block.equals("taxa"))
          && (command.equals("dimensions") || command.equals("format"))) {
        SETTING
            .matcher(symbols.takeMacros(arguments(true)).toLowerCase(Locale.ROOT))
            .results()
            .forEach(
                found ->
                    settings.put(
                        found.group(1), Objects.requireNonNullElse(found.group(2), "yes")));
      } else if (!command.equals(NexusWords.END)) {
        arguments(false);
      }
    }
    if (taxa.isEmpty()) {
      throw lines.error("this NEXUS file has no DATA or CHARACTERS block with a matrix");
    }
  }

  /** Reads to the end of a command, and returns it if it is wanted. */
  private String arguments(boolean wanted) {
    StringJoiner text = new StringJoiner(" ");
    for (String word = words.inCommand(); !word.equals(NexusWords.END); word = words.inCommand()) {
      if (wanted) {
        rows.hold(2L * Rows.OVERHEAD + word.length());
        text.add(word);
      }
    }
    return text.toString();
  }

  private void matrix() {
    checkFormat();
    if (settings.containsKey("datatype")) {
      rows.declare(settings.get("datatype").equals("protein") ? Alphabet.PROTEIN : Alphabet.DNA);
    }
    int count = number("ntax");
    int columns = number("nchar");
    rows.expect(count);
    boolean interleaved = isSet("interleave");
    int started = 0;
    Row row = null;
    for (String word = words.inCommand(); !word.equals(NexusWords.END); word = words.inCommand()) {
      if (row == null
          || ((interleaved || row.isAnnotation) ? words.beganLine() : row.columns() >= columns)) {
        row = taxon(NexusWords.name(word), started++, count, interleaved);
      } else {
        append(row, word);
      }
    }
    for (Row each : rows.all()) {
      if (each.columns() != columns) {
        throw lines.error(
            each.line, each + " has " + each.columns() + " columns, but NCHAR is " + columns);
      }
    }
    if (taxa.size() != count) {
      throw lines.error("the matrix has " + taxa.size() + " rows, but NTAX is " + count);
    }
    Marks.copyDots(rows, settings.containsKey("matchchar"));
    rows.warn(List.copyOf(polymorphic), "took each set of states in %s for an unknown residue");
  }

  private void checkFormat() {
    String type = settings.getOrDefault("datatype", "dna");
    if (!taxa.isEmpty()) {
      throw lines.error("there is a second matrix; give one alignment at a time");
    } else if (!MOLECULES.contains(type)) {
      throw lines.error(
          "the matrix is of DATATYPE " + Names.brief(type) + ", not DNA, RNA or protein");
    } else if (isSet("transpose")
        || isSet("nolabels")
        || settings.getOrDefault("labels", "").equals("no")) {
      throw lines.error(
          "the matrix must have a named row for each taxon, without TRANSPOSE or NOLABELS");
    }
  }

  /**
   * Returns the row of the matrix's line or entry of this number. Later blocks may be in another
   * order.
   */
  private Row taxon(String name, int number, int count, boolean interleaved) {
    if (number < count) {
      taxa.add(rows.add(name, lines.number()));
      return taxa.get(number);
    } else if (!interleaved) {
      throw lines.error(
          "the matrix goes on after its "
              + count
              + " rows; it may lack INTERLEAVE, or have the wrong NTAX or NCHAR");
    }
    return Stream.concat(Stream.of(taxa.get(number % count)), taxa.stream())
        .filter(row -> row.header.equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                lines.error(
                    "'" + Names.brief(name) + "' is not among the names of the first block"));
  }

  private void append(Row row, String word) {
    StringBuilder text = new StringBuilder(word);
    for (boolean open = leavesSetOpen(word, false); open; ) {
      String more = words.inCommand();
      rows.hold(more.length());
      text.append(more);
      open = leavesSetOpen(more, true);
    }
    char[] cells = STATE_SET.matcher(text).replaceAll(String.valueOf(Row.UNKNOWN)).toCharArray();
    if (cells.length < text.length()) {
      polymorphic.add(row);
    }
    for (int i = 0; i < cells.length; i++) {
      cells[i] = symbols.usual(cells[i]);
    }
    row.append(new String(cells), lines.number());
  }

  private boolean isSet(String name) {
    return !settings.getOrDefault(name, "no").equals("no");
  }

  private int number(String name) {
    String value = settings.getOrDefault(name, "");
    if (!value.matches("[1-9]\\d{0,8}")) {
      throw lines.error(
          "a DIMENSIONS command must give " + name.toUpperCase(Locale.ROOT) + " before the matrix");
    }
    return Integer.parseInt(value);
  }

  /** A set of states is in parentheses or braces, and may have blanks in it. */
  private static boolean leavesSetOpen(String word, boolean wasOpen) {
    int opened = Math.max(word.lastIndexOf('('), word.lastIndexOf('{'));
    int closed = Math.max(word.lastIndexOf(')'), word.lastIndexOf('}'));
    return opened == closed ? wasOpen : opened > closed;
  }

  /** What the symbols that a NEXUS file's FORMAT command defines stand for. */
  private static final class NexusSymbols {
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
}
