package dev.tierstar.model.format;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads the databases' flat files: GenBank and GenPept, EMBL and UniProt. An entry is keyed lines,
 * then its residues, then {@code //}. It is named as its database's FASTA would name it.
 */
final class FlatFileReader {
  private static final Pattern FIRST_LINE = Pattern.compile("LOCUS\\s+\\S.*|ID {3}\\S.*");
  private static final Pattern LENGTH = Pattern.compile("(?i) (\\d{1,9}) (bp|aa)\\b");
  private static final Pattern EMBL_VERSION = Pattern.compile("; SV (\\d+);");
  private static final Set<String> NO_NAME = Set.of(".", "unknown", "<unknown");

  private final Rows rows;
  private final Lines lines;
  private final int start;
  private final String firstLine;
  private final boolean genbank;
  private final StringJoiner header = new StringJoiner(" ");
  private String name;

  private FlatFileReader(String line, Rows rows) {
    List<String> words = Lines.words(line);
    this.rows = rows;
    this.lines = rows.lines;
    this.start = lines.number();
    this.firstLine = String.join(" ", words);
    this.genbank = words.get(0).equals("LOCUS");
    Matcher version = EMBL_VERSION.matcher(firstLine);
    this.name =
        words.get(words.size() > 1 ? 1 : 0).replace(";", "")
            + (version.find() ? "." + version.group(1) : "");
  }

  static boolean isFirstLine(String line) {
    return FIRST_LINE.matcher(line).matches();
  }

  /** Reads to the end, from an entry's first line that has already been taken. */
  static void read(String firstLine, Rows rows) {
    for (String line = firstLine; line != null; line = rows.lines.next()) {
      String text = Lines.unindent(line);
      if (isFirstLine(text)) {
        new FlatFileReader(text, rows).entry();
      } else if (!text.isEmpty()) {
        throw rows.lines.error("an entry starts with a LOCUS or ID line");
      }
    }
  }

  private void entry() {
    readAnnotation();
    String description = header.toString().replaceFirst("\\.$", "");
    Row row = rows.add(description.isEmpty() ? name : name + " " + description, start);
    for (String line = next(); !Lines.unindent(line).startsWith("//"); line = next()) {
      row.append(line, lines.number());
    }
    Matcher length = LENGTH.matcher(firstLine);
    if (!length.find()) {
      return;
    }
    rows.declare(length.group(2).equalsIgnoreCase("bp") ? Alphabet.DNA : Alphabet.PROTEIN);
    if (!row.isAnnotation && Integer.parseInt(length.group(1)) != row.columns()) {
      throw lines.error(
          row + " has " + row.columns() + " residues, but its first line says " + length.group(1));
    }
  }

  /** Reads up to the residues. In GenBank an indented line carries on the key before it. */
  private void readAnnotation() {
    String key = "";
    while (!key.equals(genbank ? "ORIGIN" : "SQ")) {
      String line = next();
      List<String> words = Lines.words(line);
      boolean keyed = !words.isEmpty() && !Letters.isSpace(line.charAt(0));
      key = keyed ? words.get(0) : key;
      List<String> values = words.subList(keyed ? 1 : 0, words.size());
      if (key.startsWith("//")) {
        throw lines.error("entry '" + Names.brief(name) + "' has no sequence");
      } else if (key.equals(genbank ? "DEFINITION" : "DE")) {
        rows.hold(line.length() + (long) Rows.OVERHEAD * values.size());
        values.forEach(header::add);
      } else if (keyed
          && (key.equals("ACCESSION") || key.equals("VERSION"))
          && !values.isEmpty()
          && !NO_NAME.contains(values.get(0))) {
        name = values.get(0);
      }
    }
  }

  private String next() {
    String line = lines.next();
    if (line == null || isFirstLine(line)) {
      throw lines.error(
          "entry '" + Names.brief(name) + "' is cut short: an entry ends with a '//' line");
    }
    return line;
  }
}
