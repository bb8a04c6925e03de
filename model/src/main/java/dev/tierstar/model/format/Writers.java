package dev.tierstar.model.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Format;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/** Writes alignments in each {@link Format}. */
public final class Writers {
  private static final int LINE = 60;
  private static final int GROUP = 10;
  private static final int GROUPED_LINE = 50;

  /** The formats whose rows have whole header lines. */
  private static final Set<Format> WITH_HEADERS = EnumSet.of(Format.FASTA, Format.A2M, Format.A3M);

  private final Alignment alignment;
  private final List<String> rows;
  private final List<String> names;
  private final Notes notes;
  private final Appendable out;

  /**
   * What some formats say beside the rows.
   *
   * @param confidence by column, or empty; only Stockholm has a place for it
   * @param ofResidues the same by row, and NaN at a gap
   * @param comments lines of plain words, for MSF, Stockholm and NEXUS
   */
  public record Notes(
      Alphabet alphabet,
      List<Double> confidence,
      List<List<Double>> ofResidues,
      List<String> comments) {
    /** Returns what the rows alone show. */
    public static Notes of(Alignment alignment) {
      return new Notes(
          Alphabet.of(
              alignment.rows().stream()
                  .filter(row -> !Columns.isEmpty(row))
                  .map(row -> new Sequence("", row.replace("-", "")))
                  .toList()),
          List.of(),
          List.of(),
          List.of());
    }

    /** Returns the comment that gives a verdict, which a later run knows not to carry along. */
    public static String comment(String verdict) {
      return Markup.OWN_COMMENT + verdict;
    }
  }

  private Writers(Alignment alignment, Notes notes, List<String> names, Appendable out) {
    this.notes = notes;
    this.names = names;
    this.alignment = alignment;
    this.rows = alignment.rows();
    this.out = out;
  }

  public static void write(
      Alignment alignment, Notes notes, Format format, Appendable out, Consumer<String> warnings)
      throws IOException {
    Writers writer =
        new Writers(
            alignment,
            notes,
            WITH_HEADERS.contains(format)
                ? alignment.headers()
                : RowNames.of(alignment.headers(), format, warnings),
            out);
    if (format != Format.STOCKHOLM) {
      warnOfAnnotation(alignment, warnings);
    }
    switch (format) {
      case FASTA -> writer.fasta(row -> row);
      case A2M -> writer.withInsertions(writer.filledByHalf(), ".", warnings);
      case A3M ->
          writer.withInsertions(column -> writer.rows.get(0).charAt(column) != '-', "", warnings);
      case CLUSTAL -> writer.clustal();
      case MSF -> writer.msf();
      case PHYLIP -> writer.phylip();
      case STOCKHOLM -> new StockholmWriter(alignment, writer.names, notes, out, warnings).write();
      case PHYLIP_RELAXED -> writer.relaxedPhylip();
      case NEXUS -> writer.nexus(warnings);
    }
  }

  /** Says what of an alignment's headers and rows a format cannot hold. */
  static Optional<String> lostBy(Format format, Alignment alignment) {
    List<String> changes = new ArrayList<>();
    try {
      write(alignment, Notes.of(alignment), format, Writer.nullWriter(), changes::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    boolean described = alignment.headers().stream().anyMatch(each -> Lines.words(each).size() > 1);
    if (format == Format.A2M || format == Format.A3M) {
      return Optional.of("letter case");
    } else if (described && format != Format.FASTA && format != Format.STOCKHOLM) {
      return Optional.of("descriptions");
    }
    return changes.stream().findFirst().map(change -> "names or letters");
  }

  /** Warns if an alignment has annotation, for a format that has no place for it. */
  public static void warnOfAnnotation(Alignment alignment, Consumer<String> warnings) {
    if (!alignment.annotations().isEmpty()) {
      warnings.accept(
          "left out the annotation ("
              + Names.some(
                  alignment.annotations().stream().map(Annotations::label).distinct().toList())
              + "), which only --format stockholm holds");
    }
  }

  private void fasta(UnaryOperator<String> spelling) throws IOException {
    for (int i = 0; i < rows.size(); i++) {
      line(">" + names.get(i));
      String row = spelling.apply(rows.get(i));
      for (int from = 0; from < row.length(); from += LINE) {
        line(slice(row, from, LINE));
      }
    }
  }

  /** Match columns have upper case and dashes. The others have lower case, and {@code padding}. */
  private void withInsertions(IntPredicate isMatch, String padding, Consumer<String> warnings)
      throws IOException {
    if (rows.stream().anyMatch(row -> row.contains("O") || row.contains("o"))) {
      warnings.accept("wrote each O as X, since readers of A2M take it for a marker");
    }
    fasta(
        row -> {
          String upper = row.toUpperCase(Locale.ROOT).replace('O', 'X');
          StringBuilder cells = new StringBuilder();
          for (int column = 0; column < upper.length(); column++) {
            char cell = upper.charAt(column);
            if (isMatch.test(column)) {
              cells.append(cell);
            } else if (cell == '-') {
              cells.append(padding);
            } else {
              cells.append(cell == '*' ? 'x' : Character.toLowerCase(cell));
            }
          }
          return cells.toString();
        });
  }

  /** Tells the columns in which at least half of the rows that reach them have a residue. */
  private IntPredicate filledByHalf() {
    int[] lead = new int[alignment.columns()];
    for (String row : rows) {
      int[] own = Columns.ofResidues(row);
      for (int column = own.length == 0 ? lead.length : own[0];
          column < lead.length && column <= own[own.length - 1];
          column++) {
        lead[column] += row.charAt(column) == '-' ? -1 : 1;
      }
    }
    return column -> lead[column] >= 0;
  }

  private void clustal() throws IOException {

    int width = longest(names) + 6;
    line("CLUSTAL multiple sequence alignment by Tierstar\n");
    for (int from = 0; from < alignment.columns(); from += LINE) {
      line("");
      for (int i = 0; i < rows.size(); i++) {
        line(pad(names.get(i), width) + slice(rows.get(i), from, LINE));
      }
      StringBuilder marks = new StringBuilder(pad("", width));
      for (int column = from; column < Math.min(from + LINE, alignment.columns()); column++) {
        marks.append(isConserved(column) ? '*' : ' ');
      }
      line(marks.toString());
    }
  }

  private void msf() throws IOException {

    List<String> dotted = rows.stream().map(row -> row.replace('-', '.')).toList();
    int width = longest(names) + 2;
    boolean protein = notes.alphabet == Alphabet.PROTEIN;
    int total = dotted.stream().mapToInt(Writers::gcgChecksum).sum() % 10_000;
    line(protein ? "!!AA_MULTIPLE_ALIGNMENT 1.0\n" : "!!NA_MULTIPLE_ALIGNMENT 1.0\n");
    comments("", "\n");
    line(
        "  MSF: "
            + alignment.columns()
            + "  Type: "
            + (protein ? "P" : "N")
            + "  Check: "
            + total
            + "  ..\n");
    for (int i = 0; i < rows.size(); i++) {
      line(
          " Name: "
              + pad(names.get(i), width)
              + "Len: "
              + alignment.columns()
              + "  Check: "
              + gcgChecksum(dotted.get(i))
              + "  Weight: 1.00");
    }
    line("\n//");
    for (int from = 0; from < alignment.columns(); from += GROUPED_LINE) {
      line("");
      for (int i = 0; i < rows.size(); i++) {
        line(pad(names.get(i), width) + grouped(dotted.get(i), from));
      }
    }
    line("");
  }

  private void phylip() throws IOException {
    line(" " + rows.size() + " " + alignment.columns());
    for (int from = 0; from < alignment.columns(); from += GROUPED_LINE) {
      if (from > 0) {
        line("");
      }
      for (int i = 0; i < rows.size(); i++) {
        String name = from == 0 ? names.get(i) : "";
        line(pad(name, PhylipReader.NAME_WIDTH + 1) + grouped(rows.get(i), from));
      }
    }
  }

  private void relaxedPhylip() throws IOException {
    int width = longest(names) + 2;
    line(" " + rows.size() + " " + alignment.columns());
    for (int i = 0; i < rows.size(); i++) {
      line(pad(names.get(i), width) + rows.get(i));
    }
  }

  /** Each data type has its own letters, and a reader refuses any other. */
  private void nexus(Consumer<String> warnings) throws IOException {
    String cells = String.join("", rows).toUpperCase(Locale.ROOT);
    String type =
        notes.alphabet == Alphabet.PROTEIN
            ? "protein"
            : cells.contains("U") && !cells.contains("T") ? "rna" : "dna";
    int width = longest(names) + 2;
    line("#NEXUS");
    comments("[", "]");
    line("begin data;");
    line("  dimensions ntax=" + rows.size() + " nchar=" + alignment.columns() + ";");
    line("  format datatype=" + type + " missing=? gap=-;\n  matrix");
    for (int i = 0; i < rows.size(); i++) {
      String row =
          type.equals("dna") ? rows.get(i).replace('U', 'T').replace('u', 't') : rows.get(i);
      row = row.replaceAll(type.equals("protein") ? "(?i)[JOU]" : "(?i)[EFIJLOPQZ*]", "?");
      if (!row.equals(rows.get(i))) {
        warnings.accept(
            "'"
                + Names.brief(names.get(i))
                + "' has letters that NEXUS lacks for "
                + type
                + "; wrote them as "
                + (type.equals("dna") ? "T for U, or else " : "")
                + "'?'");
      }
      line(pad(names.get(i), width) + row);
    }
    line("  ;\nend;");
  }

  private void comments(String before, String after) throws IOException {
    for (String comment : notes.comments) {
      line(before + comment + after);
    }
  }

  private boolean isConserved(int column) {
    char first = Character.toUpperCase(rows.get(0).charAt(column));
    return first != '-'
        && rows.stream().allMatch(row -> Character.toUpperCase(row.charAt(column)) == first);
  }

  private static int gcgChecksum(String row) {
    int sum = 0;
    for (int i = 0; i < row.length(); i++) {
      sum = (sum + (i % 57 + 1) * Character.toUpperCase(row.charAt(i))) % 10_000;
    }
    return sum;
  }

  private static String grouped(String row, int from) {
    StringJoiner groups = new StringJoiner(" ");
    for (int at = from; at < Math.min(from + GROUPED_LINE, row.length()); at += GROUP) {
      groups.add(slice(row, at, GROUP));
    }
    return groups.toString();
  }

  private static String slice(String row, int from, int length) {
    return row.substring(from, Math.min(row.length(), from + length));
  }

  static int longest(List<String> names) {
    return names.stream().mapToInt(Writers::bytes).max().orElse(0);
  }

  /** The readers that need residues to line up count bytes. */
  static String pad(String name, int width) {
    return name + " ".repeat(width - bytes(name));
  }

  private static int bytes(String name) {
    return name.getBytes(UTF_8).length;
  }

  private void line(String text) throws IOException {
    out.append(text).append('\n');
  }
}
