package dev.tierstar.model.format;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads PIR, also called NBRF. A record is a header with a type code, one line of description, and
 * residues up to a {@code *}. Annotation may follow that.
 */
final class PirReader {
  private static final Pattern HEADER = Pattern.compile(">(P1|F1|D[1LC]|R[LC]|N[13]|XX);");
  private static final Pattern ANNOTATION = Pattern.compile("[A-Z];");

  /** A long run of letters in any case, or letters of one case in groups of ten. */
  private static final Pattern RESIDUES =
      Pattern.compile(
          "[A-Za-z*-]{30,}+|(?:[A-Z-]{10} )++[A-Z-]{10}(?: [A-Z-]{1,9})?|(?:[a-z-]{10} )++[a-z-]{10}(?: [a-z-]{1,9})?");

  /** So wide a word, over a line of residues as wide, is the first line of a wrapped sequence. */
  private static final Pattern NARROW_RESIDUES = Pattern.compile("[A-Z-]{10,}|[a-z-]{10,}");

  private static final Pattern MODELLER = Pattern.compile("(sequence|structure[A-Z]?) *:.*");

  private final Rows rows;
  private final Lines lines;
  private final Set<Row> broken = new LinkedHashSet<>();

  private final List<Row> wet = new ArrayList<>();

  private PirReader(Rows rows) {
    this.rows = rows;
    this.lines = rows.lines;
  }

  static boolean isHeader(String line) {
    return HEADER.matcher(line).lookingAt();
  }

  /** Reads to the end, from a first header line that has already been taken. */
  static void read(String firstHeader, Rows rows) {
    PirReader reader = new PirReader(rows);
    for (String line = firstHeader; line != null; line = rows.lines.next()) {
      String text = Lines.unindent(line);
      if (isHeader(text)) {
        if (!text.startsWith(">XX")) {
          rows.declare("PF".indexOf(text.charAt(1)) >= 0 ? Alphabet.PROTEIN : Alphabet.DNA);
        }
        reader.record(text.substring(text.indexOf(';') + 1).strip());
      } else if (!text.isEmpty() && !ANNOTATION.matcher(text).lookingAt()) {
        throw rows.lines.error(
            "this line is outside any record: in PIR one ends at its '*', and the next starts like '>P1;name'");
      }
    }
    rows.warn(List.copyOf(reader.broken), "dropped the chain breaks of %s");
    rows.warn(
        reader.wet, "left out the water and ligands of %s, which MODELLER writes as 'w' and '.'");
  }

  private void record(String name) {
    int start = lines.number();
    String description = Objects.requireNonNullElse(lines.next(), "").strip();
    if (RESIDUES.matcher(description).matches()) {
      throw lacksDescription(name, start);
    }
    Row row =
        rows.add(
            description.isEmpty() || description.equals(name) ? name : name + " " + description,
            start);
    for (String line = lines.next();
        line != null && !Lines.unindent(line).startsWith(">");
        line = lines.next()) {
      if (ANNOTATION.matcher(line).lookingAt()) {
        continue;
      }
      String text = line.stripTrailing();
      boolean last = text.endsWith("*");
      if (row.columns() == 0
          && !last
          && text.length() == description.length()
          && NARROW_RESIDUES.matcher(description).matches()) {
        throw lacksDescription(name, start);
      }
      if (text.indexOf('/') >= 0) {
        broken.add(row);
      }
      // MODELLER gives a break between chains a column of its own.
      row.append(
          text.substring(0, text.length() - (last ? 1 : 0)).replace('/', '-'), lines.number());
      if (last) {
        dropWater(row, description);
        return;
      }
    }
    throw lines.error(
        "record "
            + row
            + " is cut short: in PIR a line of description follows the header, and the residues end with '*'");
  }

  /** In a record that is all in lower case, w is tryptophan after all. */
  private void dropWater(Row row, String description) {
    if (MODELLER.matcher(description).matches()
        && row.count(Character::isUpperCase) > 0
        && (row.has('w') || row.has('.'))) {
      row.setAll(row.cells().replaceAll("[w.]", "-"));
      wet.add(row);
    }
  }

  private InputException lacksDescription(String name, int headerLine) {
    return lines.error(
        headerLine + 1,
        "PIR has a line of description here, but '"
            + Names.brief(Names.of(name))
            + "' has residues; put an empty line before them");
  }
}
