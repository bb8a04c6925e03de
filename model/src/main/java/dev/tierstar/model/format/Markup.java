package dev.tierstar.model.format;

import dev.tierstar.model.Annotation;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The markup lines of a Stockholm file, as they are read. */
final class Markup {
  /**
   * How the comment starts in which Tierstar gives a cost. That is not true of a later alignment.
   */
  static final String OWN_COMMENT = "Tierstar: ";

  /** {@code name} is empty unless it is about one row. */
  private record Entry(
      String name, String feature, boolean byColumn, StringBuilder text, int line) {}

  private final Rows rows;
  private final List<Entry> entries = new ArrayList<>();

  /** By name and feature: those that go on in each block. */
  private final Map<List<String>, Entry> continued = new HashMap<>();

  Markup(Rows rows) {
    this.rows = rows;
  }

  /** Takes a line that starts with {@code #}. */
  void add(String line) {
    boolean named = line.matches("(?s)#=G[SR]\\h.*");
    String[] fields = line.split("\\h+", named ? 4 : 3);
    int featureAt = named ? 2 : 1;
    if (!fields[0].matches("#=G[FSCR]") || fields.length <= featureAt) {
      rows.passOver("comments");
      return;
    }
    String name = named ? fields[1] : "";
    String text = fields.length > featureAt + 1 ? fields[featureAt + 1].strip() : "";
    boolean byColumn = fields[0].matches("#=G[CR]");
    Entry entry =
        new Entry(name, fields[featureAt], byColumn, new StringBuilder(text), rows.lines.number());
    Entry earlier = byColumn ? continued.putIfAbsent(List.of(name, entry.feature), entry) : null;
    rows.hold(Rows.OVERHEAD + line.length());
    if (earlier != null) {
      earlier.text.append(text);
    } else if (!text.startsWith(OWN_COMMENT)) {
      entries.add(entry);
    }
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /** Returns it once the rows are read. Throws if a line has another number of columns. */
  List<Annotation> annotations() {
    Map<String, Integer> numbers = new HashMap<>(Map.of("", Annotation.ALL_ROWS));
    for (int row = 0; row < rows.all().size(); row++) {
      numbers.putIfAbsent(rows.all().get(row).name(), row);
    }
    int columns = rows.all().get(0).columns();
    List<Annotation> annotations = new ArrayList<>();
    Set<String> strays = new HashSet<>();
    for (Entry entry : entries) {
      Integer row = numbers.get(entry.name);
      if (row == null) {
        if (strays.add(entry.name)) {
          rows.warn(
              entry.line,
              "left out the annotation of " + Names.quoted(entry.name) + ", which is not a row");
        }
      } else if (entry.byColumn && entry.text.length() != columns) {
        throw rows.lines.error(
            entry.line,
            "the annotation "
                + Names.quoted(entry.feature)
                + " has "
                + entry.text.length()
                + " columns, but the rows have "
                + columns);
      } else {
        annotations.add(new Annotation(row, entry.feature, entry.byColumn, entry.text.toString()));
      }
    }
    return annotations;
  }
}
