package dev.tierstar.tools.output;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Text in aligned columns, for people. A column of numbers is set flush right. */
public final class Table {
  private static final Pattern NUMBER = Pattern.compile("-|-?[\\d.]+[a-zA-Z%]?");

  private final List<List<String>> rows = new ArrayList<>();
  private final boolean hasHeadings;

  /** With no headings, the table has no first row of them. */
  public Table(String... headings) {
    hasHeadings = headings.length > 0;
    if (hasHeadings) {
      rows.add(List.of(headings));
    }
  }

  public Table row(Object... cells) {
    rows.add(Stream.of(cells).map(String::valueOf).toList());
    return this;
  }

  /** Formats a number with a fixed count of decimals. */
  public static String decimal(double value, int decimals) {
    return java.math.BigDecimal.valueOf(value)
        .setScale(decimals, java.math.RoundingMode.HALF_UP)
        .toPlainString();
  }

  @Override
  public String toString() {
    List<StringBuilder> lines = Stream.generate(StringBuilder::new).limit(rows.size()).toList();
    for (int column = 0; !rows.isEmpty() && column < rows.get(0).size(); column++) {
      int index = column;
      List<String> cells = rows.stream().map(row -> row.get(index)).toList();
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      boolean numeric = hasHeadings && cells.stream().skip(1).allMatch(NUMBER.asMatchPredicate());
      for (int row = 0; row < cells.size(); row++) {
        String padding = " ".repeat(width - cells.get(row).length());
        lines
            .get(row)
            .append(numeric ? padding + cells.get(row) : cells.get(row) + padding)
            .append("  ");
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }
}
