package dev.tierstar.model.library;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Names;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

/** Writes a library as T-Coffee's {@code TC_LIB_FORMAT_01}. */
final class TCoffeeWriter {
  private TCoffeeWriter() {}

  static void write(
      List<Sequence> sequences, Links weighed, PairMatrices.Source matrices, Appendable out)
      throws IOException {
    List<String> names = names(sequences);
    out.append("! TC_LIB_FORMAT_01\n" + sequences.size() + "\n");
    for (int i = 0; i < sequences.size(); i++) {
      String residues = residues(sequences.get(i));
      out.append(names.get(i) + " " + residues.length() + " " + residues + "\n");
    }
    for (int first = 0; first < sequences.size(); first++) {
      for (int second : weighed.after(first)) {
        out.append("#" + (first + 1) + " " + (second + 1) + "\n");
        write(matrices.of(first, second), out);
      }
    }
    out.append("! SEQ_1_TO_N\n");
  }

  private static void write(SparseMatrix weights, Appendable out) throws IOException {
    for (int x = 0; x < weights.rows(); x++) {
      for (int entry = weights.start(x); entry < weights.start(x + 1); entry++) {
        out.append((x + 1) + " " + (weights.column(entry) + 1) + " " + weights.value(entry) + "\n");
      }
    }
  }

  /**
   * Returns distinct names that T-Coffee leaves as they are, and none of which reads as a comment.
   */
  private static List<String> names(List<Sequence> sequences) {
    return names(sequences, TCoffeeWriter::plain);
  }

  /** Returns distinct names after some change to each. */
  static List<String> names(List<Sequence> sequences, UnaryOperator<String> change) {
    return Names.distinct(
        sequences.stream()
            .map(sequence -> change.apply(sequence.name()).replaceFirst("^(?=[!#])", "_"))
            .toList(),
        Integer.MAX_VALUE);
  }

  /** Returns a name as T-Coffee has it, without the punctuation of trees. */
  static String plain(String name) {
    return name.replaceAll("[;(),:#><']", "_");
  }

  /** T-Coffee would drop a {@code *}, and so shift the positions after it. */
  static String residues(Sequence sequence) {
    return sequence.residues().replace('*', 'X');
  }
}
