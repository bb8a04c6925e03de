package dev.tierstar.model.format;

import static java.util.Objects.requireNonNull;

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
  private final Lines lines;
  private final Rows rows;
  private final Map<String, List<Rows.Row>> byName = new HashMap<>();
  private final Map<String, Integer> seenInBlock = new HashMap<>();
  private final Map<String, String> descriptions = new HashMap<>();
  private boolean namesKnown;

  private BlockReader(Lines lines, Rows rows) {
    this.lines = lines;
    this.rows = rows;
  }

  static boolean isClustalTitle(String line) {
    return line.regionMatches(true, 0, "CLUSTAL", 0, 7)
        || line.contains("multiple sequence alignment");
  }

  static boolean isClustalRow(String line) {
    List<String> words = Lines.words(line);
    return words.size() > 1
        && (Letters.isResidue(words.get(1).charAt(0)) || Letters.isGap(words.get(1).charAt(0)));
  }

  static boolean isMsfSummary(String line) {
    return line.contains("MSF:") && line.contains("..");
  }

  /** Reads Clustal, from a first row that has already been taken. */
  static void clustal(String firstRow, Lines lines, Rows rows) {
    BlockReader reader = new BlockReader(lines, rows);
    for (String line = firstRow; line != null; line = lines.next()) {
      boolean conservation =
          line.chars().allMatch(c -> "*:.".indexOf(c) >= 0 || Lines.isSpace((char) c));
      if (conservation) {
        reader.endBlock();
      } else {
        reader.row(Lines.words(line));
      }
    }
    rows.requireRectangle();
  }

  /** Reads MSF, from the line after its summary. */
  static void msf(Lines lines, Rows rows) {
    BlockReader reader = new BlockReader(lines, rows);
    List<Integer> lengths = reader.msfNames();
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      boolean ruler = words.stream().allMatch(word -> word.matches("\\d+"));
      if (ruler) {
        reader.endBlock();
      } else {
        reader.row(words);
      }
    }
    int columns = rows.all().stream().mapToInt(Rows.Row::columns).max().orElse(0);
    for (int i = 0; i < lengths.size(); i++) {
      Rows.Row row = rows.all().get(i);
      if (row.columns() < lengths.get(i)) {
        throw lines.error(
            "the file is cut short: '"
                + row.name()
                + "' has "
                + row.columns()
                + " of its "
                + lengths.get(i)
                + " columns");
      }
      // Some writers leave out a row's trailing gaps.
      while (row.columns() < columns) {
        row.appendGap();
      }
    }
  }

  /** Reads Stockholm, from the line after its title. */
  static void stockholm(Lines lines, Rows rows) {
    BlockReader reader = new BlockReader(lines, rows);
    boolean closed = false;
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      if (words.isEmpty()) {
        reader.endBlock();
      } else if (closed) {
        throw lines.error("there is more after the closing '//'; give one alignment at a time");
      } else if (words.get(0).equals("//")) {
        closed = true;
      } else if (words.size() > 3 && words.get(0).equals("#=GS") && words.get(2).equals("DE")) {
        String text = " " + String.join(" ", words.subList(3, words.size()));
        reader.descriptions.merge(words.get(1), text, String::concat);
      } else if (!words.get(0).startsWith("#")) {
        reader.row(words);
      }
    }
    if (!closed) {
      throw lines.error("the file is cut short: Stockholm ends with a '//' line");
    }
    rows.requireRectangle();
  }

  /** Declares the rows that MSF lists above its {@code //}, and returns their stated lengths. */
  private List<Integer> msfNames() {
    Pattern declaration = Pattern.compile("Name: (\\S+)(?:.* Len: ?(\\d{1,9}))?");
    List<Integer> lengths = new ArrayList<>();
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = String.join(" ", Lines.words(line));
      Matcher name = declaration.matcher(text);
      if (name.lookingAt()) {
        declare(name.group(1));
        lengths.add(name.group(2) == null ? 0 : Integer.parseInt(name.group(2)));
      } else if (text.startsWith("//")) {
        namesKnown = true;
        return lengths;
      }
    }
    throw lines.error("the file is cut short: MSF has a '//' line after its names");
  }

  private void declare(String name) {
    Rows.Row row = rows.add(name + descriptions.getOrDefault(name, ""), lines.number());
    byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(row);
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
        throw lines.error("'" + Names.of(name) + "' is not among the names at the top of the file");
      }
      declare(name);
    }
    Rows.Row row = requireNonNull(byName.get(name)).get(occurrence);
    words.subList(1, words.size()).forEach(word -> row.append(word, lines.number()));
  }

  /** A blank line after the first row alone may be double spacing, so it settles nothing. */
  private void endBlock() {
    namesKnown |= seenInBlock.size() > 1;
    seenInBlock.clear();
  }
}
