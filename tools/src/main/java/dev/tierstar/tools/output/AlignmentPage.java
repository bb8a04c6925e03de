package dev.tierstar.tools.output;

import dev.tierstar.engine.Result;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.text.Letters;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** An alignment as one page: coloured residues, conservation, its cost and what is proved. */
public final class AlignmentPage {
  private static final int COLUMNS = 60;
  private static final int TICK = 10;
  private static final int BAR_PIXELS = 22;
  private static final double CERTAIN_BAR = 0.4;

  /** Style classes, and the letters that each colours. */
  private static final List<Map.Entry<String, String>> AMINO_ACIDS =
      List.of(
          Map.entry("hydrophobic", "AVILMFW"),
          Map.entry("positive", "KR"),
          Map.entry("negative", "DE"),
          Map.entry("polar", "STNQ"),
          Map.entry("aromatic", "HY"),
          Map.entry("cysteine", "C"),
          Map.entry("glycine", "G"),
          Map.entry("proline", "P"));

  private static final List<Map.Entry<String, String>> BASES =
      List.of(
          Map.entry("base-a", "A"),
          Map.entry("base-c", "C"),
          Map.entry("base-g", "G"),
          Map.entry("base-t", "TU"));

  private final Alignment alignment;
  private final List<Double> confidence;
  private final BitSet certain;
  private final List<Map.Entry<String, String>> colours;
  private final int[] residuesSoFar;
  private final StringBuilder html = new StringBuilder();

  private AlignmentPage(
      Alignment alignment, Alphabet alphabet, List<Double> confidence, BitSet certain) {
    this.certain = certain;
    this.confidence = confidence;
    this.alignment = alignment;
    this.colours = alphabet == Alphabet.DNA ? BASES : AMINO_ACIDS;
    this.residuesSoFar = new int[alignment.rows().size()];
  }

  public static String of(Result result) {
    Alignment alignment = result.alignment();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        SearchResult.isOfCodons(result) ? "Cost of the translated proteins" : "Cost",
        Long.toString(result.cost()));
    facts.put("Lower bound", Long.toString(result.lowerBound()));
    facts.put("Columns", Integer.toString(alignment.columns()));
    facts.put("Costs", Html.describe(result.costs(), result.library().isPresent()));
    facts.put("Search", result.algorithm() + ", " + result.heuristic() + " bound");
    BitSet certain = result.certainColumns();
    if (!certain.isEmpty()) {
      facts.put("Certain columns", Integer.toString(certain.cardinality()));
    }
    AlignmentPage page =
        new AlignmentPage(alignment, SearchResult.alphabet(result), result.confidence(), certain);
    page.html.append(Html.proof(result.cost(), result.lowerBound())).append(Html.facts(facts));
    for (int from = 0; from < alignment.columns(); from += COLUMNS) {
      page.block(from, Math.min(from + COLUMNS, alignment.columns()));
    }
    page.key();
    int rows = alignment.rows().size();
    return Html.page("Alignment of " + rows + (rows == 1 ? " sequence" : " sequences"), page.html);
  }

  private void block(int from, int to) {
    html.append("<table>\n<tr class=\"ruler\"><th></th><td>");
    for (int column = from + TICK; column <= to; column += TICK) {
      html.append("<i>").append(column).append("</i>");
    }
    html.append("</td></tr>\n");
    for (int row = 0; row < residuesSoFar.length; row++) {
      String header = alignment.headers().get(row);
      html.append("<tr><th title=\"")
          .append(Html.escape(header))
          .append("\">")
          .append(Html.escape(header))
          .append("</th><td>");
      for (int column = from; column < to; column++) {
        char letter = alignment.rows().get(row).charAt(column);
        residuesSoFar[row] += letter == '-' ? 0 : 1;
        html.append("<i class=\"")
            .append(style(letter))
            .append("\">")
            .append(letter)
            .append("</i>");
      }
      html.append("</td><td>").append(residuesSoFar[row]).append("</td></tr>\n");
    }
    bars("conservation", this::conservation, from, to);
    if (!confidence.isEmpty()) {
      bars("confidence", confidence::get, from, to);
    }
    if (!certain.isEmpty()) {
      bars("certain", column -> certain.get(column) ? CERTAIN_BAR : 0, from, to);
    }
    html.append("</table>\n");
  }

  private void bars(String name, IntToDoubleFunction share, int from, int to) {
    html.append("<tr class=\"bars ")
        .append(name)
        .append("\"><th>")
        .append(name)
        .append("</th><td>");
    for (int column = from; column < to; column++) {
      html.append("<b style=\"height:")
          .append(Math.round(BAR_PIXELS * share.applyAsDouble(column)))
          .append("px\"></b>");
    }
    html.append("</td></tr>\n");
  }

  private void key() {
    html.append("<p class=\"key\">");
    for (Map.Entry<String, String> colour : colours) {
      String label =
          colours.equals(BASES) ? colour.getValue() : colour.getKey() + " " + colour.getValue();
      html.append("<i class=\"").append(colour.getKey()).append("\">").append(label).append("</i>");
    }
    html.append(
        "</p>\n<p>Conservation is the share of pairs of rows that have the same residue in a column.</p>\n");
    if (!confidence.isEmpty()) {
      html.append(
          "<p>Confidence is the mean probability, under the pair model, that a column is right about a pair of rows.</p>\n");
    }
    if (!certain.isEmpty()) {
      html.append(
          "<p>A certain column is proved to be in every optimal alignment. Others may be so too.</p>\n");
    }
  }

  private String style(char letter) {
    for (Map.Entry<String, String> colour : colours) {
      if (colour.getValue().indexOf(Character.toUpperCase(letter)) >= 0) {
        return colour.getKey();
      }
    }
    return letter == '-' ? "gap" : "other";
  }

  private double conservation(int column) {
    int[] counts = new int[Letters.COUNT];
    int alike = 0;
    for (String row : alignment.rows()) {
      alike += row.charAt(column) == '-' ? 0 : counts[Letters.code(row.charAt(column))]++;
    }
    int rows = residuesSoFar.length;
    return rows == 1 ? 1 : 2.0 * alike / (rows * (rows - 1));
  }
}
