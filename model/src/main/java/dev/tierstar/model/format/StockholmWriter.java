package dev.tierstar.model.format;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Annotation;
import dev.tierstar.model.text.Lines;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Writes Stockholm, with an alignment's own annotation and then its confidence. */
final class StockholmWriter {
  /** HMMER's features for the probability of each residue, and of each column. */
  private static final String OF_RESIDUES = "PP";

  private static final String OF_COLUMNS = "PP_cons";

  private final Alignment alignment;
  private final List<String> names;
  private final Writers.Notes notes;
  private final Appendable out;
  private final List<Annotation> carried = new ArrayList<>();
  private final int width;

  StockholmWriter(
      Alignment alignment,
      List<String> names,
      Writers.Notes notes,
      Appendable out,
      Consumer<String> warnings) {
    this.alignment = alignment;
    this.names = names;
    this.notes = notes;
    this.out = out;
    carried.addAll(alignment.annotations());
    boolean rated = !notes.confidence().isEmpty();
    if (rated
        && carried.removeIf(
            each -> each.byColumn() && List.of(OF_RESIDUES, OF_COLUMNS).contains(each.feature()))) {
      warnings.accept("this alignment's confidence takes the place of the input's PP lines");
    }
    int longestName = Writers.longest(names) + (rated ? ("#=GC " + OF_COLUMNS).length() : 0);
    List<String> labels = carried.stream().filter(Annotation::byColumn).map(this::label).toList();
    this.width = Math.max(longestName, Writers.longest(labels)) + 2;
  }

  void write() throws IOException {
    Map<Integer, List<Annotation>> byColumn =
        carried.stream()
            .filter(Annotation::byColumn)
            .collect(Collectors.groupingBy(Annotation::row));
    out.append("# STOCKHOLM 1.0\n");
    for (Annotation each : head()) {
      boolean counts = Annotations.label(each).equals("#=GF SQ");
      out.append(label(each) + " " + (counts ? names.size() : each.text()) + "\n");
    }
    for (int row = 0; row < names.size(); row++) {
      line(names.get(row), alignment.rows().get(row));
      write(byColumn.getOrDefault(row, List.of()));
      if (!notes.confidence().isEmpty()) {
        write(List.of(new Annotation(row, OF_RESIDUES, true, tenths(notes.ofResidues().get(row)))));
      }
    }
    write(byColumn.getOrDefault(Annotation.ALL_ROWS, List.of()));
    if (!notes.confidence().isEmpty()) {
      write(
          List.of(
              new Annotation(Annotation.ALL_ROWS, OF_COLUMNS, true, tenths(notes.confidence()))));
    }
    out.append("//\n");
  }

  /** Returns what comes before the rows: all that is about the file, and then about each row. */
  private List<Annotation> head() {
    List<Annotation> head = new ArrayList<>();
    for (int row = 0; row < names.size(); row++) {
      List<String> words = Lines.words(alignment.headers().get(row));
      if (words.size() > 1) {
        head.add(
            new Annotation(row, "DE", false, String.join(" ", words.subList(1, words.size()))));
      }
    }
    carried.stream().filter(each -> !each.byColumn()).forEach(head::add);
    for (String comment : notes.comments()) {
      head.add(new Annotation(Annotation.ALL_ROWS, "CC", false, comment));
    }
    head.sort(Comparator.comparingInt(Annotation::row));
    return head;
  }

  private void write(List<Annotation> byColumn) throws IOException {
    for (Annotation each : byColumn) {
      line(label(each), each.text());
    }
  }

  private String label(Annotation annotation) {
    return annotation.row() == Annotation.ALL_ROWS
        ? Annotations.label(annotation)
        : Annotations.mark(annotation)
            + " "
            + names.get(annotation.row())
            + " "
            + annotation.feature();
  }

  private void line(String label, String cells) throws IOException {
    out.append(Writers.pad(label, width)).append(cells).append('\n');
  }

  /** Returns probabilities in HMMER's code. */
  private static String tenths(List<Double> shares) {
    StringBuilder code = new StringBuilder();
    for (double share : shares) {
      code.append(Double.isNaN(share) ? '.' : "0123456789*".charAt((int) Math.round(10 * share)));
    }
    return code.toString();
  }
}
