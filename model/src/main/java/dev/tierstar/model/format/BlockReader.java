package dev.tierstar.model.format;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the formats that come in blocks of named lines: Clustal, MSF and Stockholm. */
final class BlockReader {
  private static final Pattern MSF_LENGTH = Pattern.compile("Len: ?(\\d{1,9})");

  private static final Pattern MSF_TYPE = Pattern.compile("Type:\\h*([NP])\\b");

  private final Lines lines;
  private final Rows rows;
  private final Map<String, List<Row>> byName = new HashMap<>();
  private final Map<String, Integer> seenInBlock = new HashMap<>();
  private final Map<String, String> descriptions = new HashMap<>();
  private final Map<Row, Integer> statedLengths = new HashMap<>();
  private boolean namesKnown;

  /** Whether a description stands on each line of its row, as Kalign writes it. */
  private boolean inRows;

  private BlockReader(Rows rows) {
    this.lines = rows.lines;
    this.rows = rows;
  }

  static boolean isClustalTitle(String line) {
    return line.regionMatches(true, 0, "CLUSTAL", 0, 7)
        || String.join(" ", Lines.words(line)).contains("multiple sequence alignment");
  }

  static boolean isClustalRow(String line) {
    List<String> words = Lines.words(line);
    return words.stream().skip(1).anyMatch(word -> Row.isCell(word.charAt(0)));
  }

  static boolean isMsfSummary(String line) {
    return line.contains("MSF:") && line.contains("..");
  }

  /** Reads Clustal, from a first row that has already been taken. */
  static void clustal(String firstRow, Rows rows) {
    Lines lines = rows.lines;
    BlockReader reader = new BlockReader(rows);
    for (String line = firstRow; line != null; line = lines.next()) {
      boolean conservation =
          line.chars().allMatch(c -> "*:.".indexOf(c) >= 0 || Letters.isSpace((char) c));
      if (conservation) {
        reader.endBlock();
      } else {
        List<String> words = Lines.words(line);
        if (!reader.namesKnown) {
          reader.describe(words.get(0), ClustalLine.description(line));
        }
        reader.row(words);
      }
    }
    rows.requireRectangle();
  }

  /** Reads MSF, from its summary, which has already been taken. */
  static void msf(String summary, Rows rows) {
    Matcher type = MSF_TYPE.matcher(summary);
    if (type.find()) {
      rows.declare(type.group(1).equals("N") ? Alphabet.DNA : Alphabet.PROTEIN);
    }
    Lines lines = rows.lines;
    BlockReader reader = new BlockReader(rows);
    reader.msfNames();
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      boolean ruler = words.stream().allMatch(word -> word.matches("\\d+"));
      if (ruler) {
        reader.endBlock();
      } else {
        reader.row(words);
      }
    }
    int columns = rows.all().stream().mapToInt(Row::columns).max().orElse(0);
    for (Row row : rows.all()) {
      int stated = reader.statedLengths.getOrDefault(row, 0);
      if (row.columns() < stated) {
        throw lines.error(
            "the file is cut short: "
                + row
                + " has "
                + row.columns()
                + " of its "
                + stated
                + " columns");
      }
      // Some writers leave out a row's trailing gaps.
      row.append("-".repeat(columns - row.columns()), lines.number());
    }
  }

  /** Reads Stockholm, from the line after its title. */
  static void stockholm(Rows rows) {
    Lines lines = rows.lines;
    BlockReader reader = new BlockReader(rows);
    boolean closed = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      if (words.isEmpty()) {
        reader.endBlock();
      } else if (closed) {
        throw lines.error("there is more after the closing '//'; give one alignment at a time");
      } else if (words.get(0).equals("//")) {
        closed = true;
      } else if (words.size() > 3
          && words.get(0).equals("#=GS")
          && words.get(2).equals("DE")
          && !reader.byName.containsKey(words.get(1))) {
        String text = " " + String.join(" ", words.subList(3, words.size()));
        rows.hold(
            Rows.OVERHEAD
                + line.length()
                + reader.descriptions.getOrDefault(words.get(1), "").length());
        reader.descriptions.merge(words.get(1), text, String::concat);
      } else if (words.get(0).startsWith("#")) {
        rows.markup.add(Lines.unindent(line));
      } else {
        reader.row(words);
      }
    }
    if (!closed) {
      throw lines.error("the file is cut short: Stockholm ends with a '//' line");
    }
    rows.requireRectangle();
  }

  /** Declares the rows that MSF lists above its {@code //}. Clustal W puts "oo" after each name. */
  private void msfNames() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      if (words.size() > 1 && words.get(0).equals("Name:")) {
        int end = 2;
        while (end < words.size() && !words.get(end).startsWith("Len:")) {
          end++;
        }
        Matcher length = MSF_LENGTH.matcher(String.join(" ", words.subList(end, words.size())));
        boolean stated = length.lookingAt();
        describe(
            words.get(1), stated && !words.get(2).equals("oo") ? words.subList(2, end) : List.of());
        statedLengths.put(declare(words.get(1)), stated ? Integer.parseInt(length.group(1)) : 0);
      } else if (!words.isEmpty() && words.get(0).startsWith("//")) {
        namesKnown = true;
        return;
      }
    }
    throw lines.error("the file is cut short: MSF has a '//' line after its names");
  }

  /** Says what follows a name on its lines, before the residues. */
  private void describe(String name, List<String> description) {
    inRows = true;
    descriptions.put(name, description.isEmpty() ? "" : " " + String.join(" ", description));
  }

  private Row declare(String name) {
    Row row = rows.add(name + descriptions.getOrDefault(name, ""), lines.number());
    byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
    return row;
  }

  /**
   * Takes one line of a block. A name that comes twice within the first block is two records; where
   * blank lines are missing, the first name's return after others starts the next block.
   */
  private void row(List<String> words) {
    String name = words.get(0);
    int occurrence = seenInBlock.merge(name, 1, Integer::sum) - 1;
    int known = byName.getOrDefault(name, List.of()).size();
    if (occurrence >= known && namesKnown && known > 0) {
      occurrence %= known;
    } else if (occurrence >= known) {
      if (namesKnown) {
        throw lines.error(
            "'" + Names.brief(Names.of(name)) + "' is not among the names at the top of the file");
      }
      declare(name);
    }
    Row row = requireNonNull(byName.get(name)).get(occurrence);
    String text = String.join(" ", words);
    boolean described = inRows && text.startsWith(row.header + " ");
    // Easel, which HMMER and Infernal read with, also takes an underscore for a gap.
    row.append(
        text.substring(described ? row.header.length() : name.length()).replace('_', '-'),
        lines.number());
  }

  /** A blank line after the first row alone may be double spacing, so it settles nothing. */
  private void endBlock() {
    namesKnown |= seenInBlock.size() > 1;
    seenInBlock.clear();
  }

  /**
   * Tells a description from residues in a row of Clustal. Kalign writes a record's whole header
   * before its residues, and some editors write the residues in groups.
   */
  private static final class ClustalLine {
    private ClustalLine() {}

    /** Returns the words after the name that are not residues. */
    static List<String> description(String line) {
      List<String> words = Lines.words(line);
      boolean counted = words.get(words.size() - 1).chars().allMatch(Character::isDigit);
      int last = words.size() - (counted ? 2 : 1);
      if (last < 2) {
        return List.of();
      }
      String residues = words.get(last);
      List<String> between = words.subList(1, last);
      boolean lowerCase = residues.chars().anyMatch(Character::isLowerCase);
      boolean alike =
          between.stream()
              .flatMapToInt(String::chars)
              .allMatch(c -> Row.isCell(c) && (lowerCase || !Character.isLowerCase(c)));
      int size = between.get(0).length();
      boolean grouped =
          size % 10 == 0
              && residues.length() <= size
              && between.stream().allMatch(word -> word.length() == size);
      int start = line.lastIndexOf(residues);
      boolean setApart = line.charAt(start - 1) == '\t' || Letters.isSpace(line.charAt(start - 2));
      boolean numbered = between.size() == 1 && between.get(0).chars().allMatch(Character::isDigit);
      boolean cells = between.stream().flatMapToInt(String::chars).allMatch(Row::isCell);
      return numbered || (grouped && cells) || (alike && !setApart) ? List.of() : between;
    }
  }
}
