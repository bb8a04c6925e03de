package dev.tierstar.tools.output;

import dev.tierstar.engine.report.Layout;
import dev.tierstar.engine.report.SearchResult;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.library.Links;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Names;
import dev.tierstar.model.tree.GuideTree;
import dev.tierstar.model.tree.Identities;
import dev.tierstar.model.tree.Neighbours;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An alignment as one page: coloured residues, conservation, and how far each can be trusted. */
public final class AlignmentPage {
  private static final int COLUMNS = 60;
  private static final int TICK = 10;
  private static final int BAR_PIXELS = 22;
  private static final double CERTAIN_BAR = 0.4;

  /** A header is cut to so many characters, though never within its name. */
  private static final int LABEL = 48;

  /** The residues' shades. */
  private static final int SHADES = 5;

  /** A browser takes about a second for so many coloured cells. Any more rows are plain text. */
  private static final int MOST_CELLS = 150_000;

  private static final int LEAST_ROWS = 40;

  /** Plain rows are laid out so many at a time, when they are opened. */
  private static final int PLAIN_ROWS = 500;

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

  /**
   * Shares from 0 to 1, by which residues are paler and the columns' bars lower.
   *
   * @param meaning a sentence or two on them
   * @param ofResidues by row and column; NaN where there is none
   */
  public record Shading(
      String name, String meaning, List<Double> ofColumns, List<List<Double>> ofResidues) {}

  private final Alignment alignment;
  private final @Nullable Shading shading;
  private final BitSet certain;
  private final List<Map.Entry<String, String>> colours;
  private final double[] conservation;

  // The rows that are coloured, and by each its place in an order that has similar ones together.
  private final int[] drawn;
  private final int[] ranks;

  private final int[] residuesSoFar;
  private final StringBuilder html = new StringBuilder();

  /** {@code first} are rows that are coloured even where not all are. */
  public AlignmentPage(
      Alignment alignment,
      Alphabet alphabet,
      @Nullable Shading shading,
      BitSet certain,
      List<Integer> first) {
    int rows = alignment.rows().size();
    int room = Math.min(rows, Math.max(LEAST_ROWS, MOST_CELLS / Math.max(1, alignment.columns())));
    this.alignment = alignment;
    this.shading = shading;
    this.certain = certain;
    this.colours = alphabet == Alphabet.DNA ? BASES : AMINO_ACIDS;
    this.conservation = conservationOf(alignment);
    this.drawn =
        IntStream.concat(
                first.stream().mapToInt(row -> row),
                IntStream.range(0, room).map(i -> (int) ((long) i * rows / room)))
            .distinct()
            .sorted()
            .toArray();
    this.ranks = ranks();
    this.residuesSoFar = new int[drawn.length];
  }

  /** Writes the page of a search's result, or for null of an alignment from elsewhere. */
  static void write(Layout layout, @Nullable SearchResult result, Appendable out)
      throws IOException {
    BitSet certain = layout.certainColumns();
    Map<String, String> facts = new LinkedHashMap<>();
    if (result != null) {
      facts.put(
          result.isOfCodons() ? "Cost of the translated proteins" : "Cost",
          Long.toString(result.cost()));
      facts.put("Lower bound", Long.toString(result.lowerBound()));
      facts.put("Costs", Html.describe(result.costs(), result.library().isPresent()));
      facts.put("Search", result.algorithm() + ", " + result.heuristic() + " bound");
    }
    facts.put("Columns", Integer.toString(layout.columnsKept()));
    if (!certain.isEmpty()) {
      facts.put("Certain columns", Integer.toString(certain.cardinality()));
    }
    Shading shading =
        new Shading(
            "confidence",
            "A residue's confidence is the expected share of the other rows with which it is rightly aligned, and a column's is the mean of its residues'. Doubtful residues are paler.",
            layout.confidence(),
            layout.residueConfidence());
    String proof = result == null ? "" : Html.proof(result.cost(), result.lowerBound());
    new AlignmentPage(
            layout.alignment(),
            layout.alphabet(),
            layout.isRated() ? shading : null,
            certain,
            List.of())
        .write(proof + Html.facts(facts), out);
  }

  /** Writes it after some HTML, a part at a time, since all of it can be larger than the heap. */
  public void write(String lead, Appendable out) throws IOException {
    int rows = alignment.rows().size();
    out.append(Html.head("Alignment of " + rows + (rows == 1 ? " sequence" : " sequences")));
    out.append(lead);
    controls();
    for (int from = 0; from < alignment.columns(); from += COLUMNS) {
      block(from, Math.min(from + COLUMNS, alignment.columns()));
      out.append(html);
      html.setLength(0);
    }
    html.append("</div>\n");
    key();
    out.append(html);
    if (drawn.length < rows) {
      plainRows(out);
    }
    out.append(Html.FOOT);
  }

  /** Rows of gaps alone come first. */
  private int[] ranks() {
    int[] filled =
        IntStream.range(0, drawn.length)
            .filter(i -> !Columns.isEmpty(alignment.rows().get(drawn[i])))
            .toArray();
    int[] found = new int[drawn.length];
    if (filled.length > 1) {
      List<String> rows =
          IntStream.of(filled).mapToObj(i -> alignment.rows().get(drawn[i])).toList();
      Alignment some = new Alignment(Collections.nCopies(rows.size(), ""), rows);
      Links links = Neighbours.of(some.sequences(), Workers.SERIAL);
      int[] leaves = GuideTree.leaves(GuideTree.of(links, new Identities(some), Workers.SERIAL));
      IntStream.range(0, filled.length).forEach(rank -> found[filled[leaves[rank]]] = rank);
    }
    return found;
  }

  /** The style sheet alone heeds these boxes, since the page has no script. */
  private void controls() {
    if (drawn.length < alignment.rows().size()) {
      html.append("<p>These are ")
          .append(drawn.length)
          .append(
              " of the rows. The bars are of all rows, which follow <a href=\"#rows\">as text</a>.</p>\n");
    }
    html.append(
        "<input type=\"checkbox\" id=\"similar\"><label for=\"similar\">Order rows by similarity</label>\n");
    if (shading != null) {
      html.append(
              "<input type=\"checkbox\" id=\"shaded\" checked><label for=\"shaded\">Shade residues by ")
          .append(shading.name)
          .append("</label>\n");
    }
    html.append("<div class=\"blocks\" style=\"--names:")
        .append(widestLabel(IntStream.of(drawn)))
        .append("ch;--rows:")
        .append(drawn.length)
        .append("\">\n");
  }

  private int widestLabel(IntStream rows) {
    return rows.map(row -> label(row).length()).max().orElse(0);
  }

  private String label(int row) {
    String header = alignment.headers().get(row);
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
    for (int i = 0; i < drawn.length; i++) {
      int row = drawn[i];
      html.append("<tr style=\"--rank:")
          .append(ranks[i])
          .append("\"><th title=\"")
          .append(Html.escape(alignment.headers().get(row)))
          .append("\">")
          .append(Html.escape(label(row)))
          .append("</th><td>");
      for (int column = from; column < to; column++) {
        char letter = alignment.rows().get(row).charAt(column);
        residuesSoFar[i] += letter == '-' ? 0 : 1;
        html.append("<i class=\"")
            .append(style(letter))
            .append(shade(row, column))
            .append("\">")
            .append(letter)
            .append("</i>");
      }
      html.append("</td><td>").append(residuesSoFar[i]).append("</td></tr>\n");
    }
    bars("conservation", column -> conservation[column], from, to);
    if (shading != null) {
      bars(shading.name, shading.ofColumns::get, from, to);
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
    if (shading != null) {
      html.append("<p>").append(shading.meaning).append("</p>\n");
    }
    if (!certain.isEmpty()) {
      html.append(
          "<p>A certain column is proved to be in every optimal alignment. Others may be so too.</p>\n");
    }
  }

  private void plainRows(Appendable out) throws IOException {
    int rows = alignment.rows().size();
    int width = widestLabel(IntStream.range(0, rows)) + 2;
    out.append("<h2 id=\"rows\">All rows</h2>\n");
    for (int from = 0; from < rows; from += PLAIN_ROWS) {
      int to = Math.min(rows, from + PLAIN_ROWS);
      out.append("<details><summary>Rows " + (from + 1) + " to " + to + "</summary><pre>");
      for (int row = from; row < to; row++) {
        String label = label(row);
        out.append(Html.escape(label)).append(" ".repeat(width - label.length()));
        out.append(alignment.rows().get(row)).append('\n');
      }
      out.append("</pre></details>\n");
    }
  }

  /** Returns the class of a doubtful residue, which is the paler the higher its number. */
  private String shade(int row, int column) {
    double share = shading == null ? 1 : shading.ofResidues.get(row).get(column);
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

  private static double[] conservationOf(Alignment alignment) {
    int[][] counts = new int[alignment.columns()][Letters.COUNT];
    double[] alike = new double[counts.length];
    for (String row : alignment.rows()) {
      for (int column = 0; column < alike.length; column++) {
        char cell = row.charAt(column);
        alike[column] += cell == '-' ? 0 : counts[column][Letters.code(cell)]++;
      }
    }
    double rows = alignment.rows().size();
    Arrays.setAll(alike, column -> rows == 1 ? 1 : 2 * alike[column] / (rows * (rows - 1)));
    return alike;
  }
}
