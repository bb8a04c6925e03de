package dev.tierstar.model.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Format;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Writes alignments in each {@link Format}. */
public final class Writers {
  private static final int LINE = 60;
  private static final int GROUP = 10;
  private static final int GROUPED_LINE = 50;

  /** HMMER's annotation for the probability of each column. */
  private static final String CONFIDENCE = "#=GC PP_cons";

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
      return new Notes(Alphabet.of(alignment.sequences()), List.of(), List.of(), List.of());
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
            format == Format.FASTA
                ? alignment.headers()
                : RowNames.of(alignment.headers(), format, warnings),
            out);
    switch (format) {
      case FASTA -> writer.fasta();
      case CLUSTAL -> writer.clustal();
      case MSF -> writer.msf();
      case PHYLIP -> writer.phylip();
      case STOCKHOLM -> writer.stockholm();
      case PHYLIP_RELAXED -> writer.relaxedPhylip();
      case NEXUS -> writer.nexus(warnings);
    }
  }

  private void fasta() throws IOException {
    for (int i = 0; i < rows.size(); i++) {
      line(">" + names.get(i));
      for (int from = 0; from < alignment.columns(); from += LINE) {
        line(slice(rows.get(i), from, LINE));
      }
    }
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

  private void stockholm() throws IOException {
    List<Double> confidence = notes.confidence;
    int width = longest(names) + (confidence.isEmpty() ? 0 : CONFIDENCE.length()) + 2;
    line("# STOCKHOLM 1.0");
    comments("#=GF CC ", "");
    for (int i = 0; i < rows.size(); i++) {
      List<String> words = Lines.words(alignment.headers().get(i));
      if (words.size() > 1) {
        line("#=GS " + names.get(i) + " DE " + String.join(" ", words.subList(1, words.size())));
      }
    }
    for (int i = 0; i < rows.size(); i++) {
      line(pad(names.get(i), width) + rows.get(i));
      if (!confidence.isEmpty()) {
        line(pad("#=GR " + names.get(i) + " PP", width) + tenths(notes.ofResidues.get(i)));
      }
    }
    if (!confidence.isEmpty()) {
      line(pad(CONFIDENCE, width) + tenths(confidence));
    }
    line("//");
  }

  /** Returns probabilities in HMMER's code. */
  private static String tenths(List<Double> shares) {
    StringBuilder code = new StringBuilder();
    for (double share : shares) {
      code.append(Double.isNaN(share) ? '.' : "0123456789*".charAt((int) Math.round(10 * share)));
    }
    return code.toString();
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
    List<String> quoted = names.stream().map(RowNames::quoted).toList();
    int width = longest(quoted) + 2;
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
      line(pad(quoted.get(i), width) + row);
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

  private static int longest(List<String> names) {
    return names.stream().mapToInt(Writers::bytes).max().orElse(0);
  }

  /** The readers that need residues to line up count bytes. */
  private static String pad(String name, int width) {
    return name + " ".repeat(width - bytes(name));
  }

  private static int bytes(String name) {
    return name.getBytes(UTF_8).length;
  }

  private void line(String text) throws IOException {
    out.append(text).append('\n');
  }
}
