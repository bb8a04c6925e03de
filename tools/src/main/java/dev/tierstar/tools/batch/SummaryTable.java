package dev.tierstar.tools.batch;

import dev.tierstar.tools.output.Table;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The rows of {@code summary.tsv}, in which text stays one cell and never becomes a formula. */
final class SummaryTable {
  static final String NAME = "summary.tsv";
  static final String HEADER =
      "input\toutput\tsequences\tcost\tlowerBound\toptimal\tseconds\twarnings\terror\tcolumns\tcolumnsKept\tresiduesMasked\n";

  private static final Pattern UNSAFE = Pattern.compile("[\\\\\\p{Cc}\\p{Zl}\\p{Zp}]");

  /** What a spreadsheet takes for the start of a formula, or of a quoted cell. */
  private static final Pattern ACTIVE_START = Pattern.compile("^(?=\\s*[-=+@\"'])");

  private SummaryTable() {}

  static String row(Path input, Outcome outcome) {
    return String.join(
        "\t",
        text(input.toString()),
        text(outcome.output()),
        Integer.toString(outcome.sequences()),
        Long.toString(outcome.cost()),
        Long.toString(outcome.lowerBound()),
        Boolean.toString(outcome.cost() == outcome.lowerBound()),
        Table.decimal(outcome.seconds(), 3),
        text(outcome.warnings()),
        "",
        Objects.toString(outcome.columns(), ""),
        Objects.toString(outcome.columnsKept(), ""),
        Objects.toString(outcome.residuesMasked(), "") + "\n");
  }

  static String row(Path input, String error) {
    return text(input.toString()) + "\t\t\t\t\tfalse\t\t\t" + text(error) + "\t\t\t\n";
  }

  /** Returns a row's input and output, if its family has failed or was trimmed to nothing. */
  static Optional<Map.Entry<String, String>> withoutColumns(String row) {
    List<String> names = List.of(HEADER.strip().split("\t"));
    List<String> cells = List.of(row.split("\t", -1));
    return cells.size() == names.size()
            && (cells.get(names.indexOf("output")).isEmpty()
                || cells.get(names.indexOf("columnsKept")).equals("0"))
        ? Optional.of(
            Map.entry(cells.get(names.indexOf("input")), cells.get(names.indexOf("output"))))
        : Optional.empty();
  }

  private static String text(String raw) {
    String escaped =
        UNSAFE
            .matcher(raw)
            .replaceAll(found -> Matcher.quoteReplacement(escape(found.group().charAt(0))));
    return ACTIVE_START.matcher(escaped).replaceFirst("'");
  }

  private static String escape(char c) {
    int common = "\\\t\n\r".indexOf(c);
    return common >= 0 ? "\\" + "\\tnr".charAt(common) : "\\u" + HexFormat.of().toHexDigits(c);
  }
}
