package dev.tierstar.tools.output;

import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Names;
import dev.tierstar.model.tree.GuideTree;
import dev.tierstar.model.tree.Identities;
import dev.tierstar.model.tree.Neighbours;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** An alignment as one page: coloured residues, conservation, its cost and what is proved. */
final class AlignmentPage {
  private static final int COLUMNS = 60;
  private static final int TICK = 10;
  private static final int BAR_PIXELS = 22;
  private static final double CERTAIN_BAR = 0.4;

  /** A header is cut to so many characters, though never within its name. */
  private static final int LABEL = 48;

  /** The residues' shades of confidence. */
  private static final int SHADES = 5;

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
  private final List<List<Double>> ofResidues;
  private final BitSet certain;

  /** By row: its place in an order that has similar ones together. */
  private final int[] ranks;

  private final List<Map.Entry<String, String>> colours;
  private final int[] residuesSoFar;
  private final StringBuilder html = new StringBuilder();

  private AlignmentPage(SearchResult result) {
    this.alignment = result.alignment();
    this.certain = result.certainColumns();
    this.confidence = result.confidence();
    this.ofResidues = result.residueConfidence();
    this.ranks = new int[alignment.rows().size()];
    Links links = Neighbours.of(alignment.sequences(), Workers.SERIAL);
    int[] leaves = GuideTree.leaves(GuideTree.of(links, new Identities(alignment), Workers.SERIAL));
    IntStream.range(0, ranks.length).forEach(rank -> ranks[leaves[rank]] = rank);
    this.colours = result.alphabet() == Alphabet.DNA ? BASES : AMINO_ACIDS;
    this.residuesSoFar = new int[alignment.rows().size()];
  }

  /** Writes the page a block of columns at a time, since all of it can be larger than the heap. */
  static void write(SearchResult result, Appendable out) throws IOException {
    AlignmentPage page = new AlignmentPage(result);
    Alignment alignment = page.alignment;
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        result.isOfCodons() ? "Cost of the translated proteins" : "Cost",
        Long.toString(result.cost()));
    facts.put("Lower bound", Long.toString(result.lowerBound()));
    facts.put("Columns", Integer.toString(alignment.columns()));
    facts.put("Costs", Html.describe(result.costs(), result.library().isPresent()));
    facts.put("Search", result.algorithm() + ", " + result.heuristic() + " bound");
    BitSet certain = page.certain;
    if (!certain.isEmpty()) {
      facts.put("Certain columns", Integer.toString(certain.cardinality()));
    }
    int rows = alignment.rows().size();
    out.append(Html.head("Alignment of " + rows + (rows == 1 ? " sequence" : " sequences")));
    page.html.append(Html.proof(result.cost(), result.lowerBound())).append(Html.facts(facts));
    page.controls();
    for (int from = 0; from < alignment.columns(); from += COLUMNS) {
      page.block(from, Math.min(from + COLUMNS, alignment.columns()));
      out.append(page.html);
      page.html.setLength(0);
    }
    page.html.append("</div>\n");
    page.key();
    out.append(page.html).append(Html.FOOT);
  }

  /** The style sheet alone heeds these boxes, since the page has no script. */
  private void controls() {
    html.append(
        "<input type=\"checkbox\" id=\"similar\"><label for=\"similar\">Order rows by similarity</label>\n");
    if (!confidence.isEmpty()) {
      html.append(
          "<input type=\"checkbox\" id=\"shaded\" checked><label for=\"shaded\">Shade residues by confidence</label>\n");
    }
    int widest =
        alignment.headers().stream().mapToInt(header -> label(header).length()).max().orElse(0);
    html.append("<div class=\"blocks\" style=\"--names:").append(widest).append("ch\">\n");
  }

  private static String label(String header) {
    int name = header.indexOf(Names.of(header)) + Names.of(header).length();
    int most = Math.max(LABEL, name);
    return header.length() <= most ? header : header.substring(0, most) + "…";
  }

  private void block(int from, int to) {
    html.append("<table>\n<tr class=\"ruler\"><th></th><td>");
    for (int column = from + TICK; column <= to; column += TICK) {
      html.append("<i>").append(column).append("</i>");
    }
    html.append("</td></tr>\n");
    for (int row = 0; row < residuesSoFar.length; row++) {
      String header = alignment.headers().get(row);
      html.append("<tr style=\"--rank:")
          .append(ranks[row])
          .append("\"><th title=\"")
          .append(Html.escape(header))
          .append("\">")
          .append(Html.escape(label(header)))
          .append("</th><td>");
      for (int column = from; column < to; column++) {
        char letter = alignment.rows().get(row).charAt(column);
        residuesSoFar[row] += letter == '-' ? 0 : 1;
        html.append("<i class=\"")
            .append(style(letter))
            .append(shade(row, column))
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
          "<p>A residue's confidence is the expected share of the other rows with which it is rightly aligned, and a column's is the mean of its residues'. Doubtful residues are paler.</p>\n");
    }
    if (!certain.isEmpty()) {
      html.append(
          "<p>A certain column is proved to be in every optimal alignment. Others may be so too.</p>\n");
    }
  }

  /** Returns the class of a doubtful residue, which is the paler the higher its number. */
  private String shade(int row, int column) {
    double share = confidence.isEmpty() ? 1 : ofResidues.get(row).get(column);
    long doubt = Double.isNaN(share) ? 0 : Math.round((SHADES - 1) * (1 - share));
    return doubt == 0 ? "" : " doubt-" + doubt;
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
