package dev.tierstar.model.format;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Lines;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Tells a file's format from its first lines, and hands it to that format's reader. */
public final class Readers {
  private Readers() {}

  /** Reads sequences to align. */
  public static List<Sequence> sequences(Lines lines, Consumer<String> warnings) {
    List<Sequence> sequences = new ArrayList<>();
    for (Rows.Row row : read(lines, false, warnings).finish(warnings)) {
      sequences.add(new Sequence(row.header, row.cells()));
    }
    return List.copyOf(sequences);
  }

  /** Reads an alignment, less the columns that hold only gaps. */
  public static Alignment alignment(Lines lines, Consumer<String> warnings) {
    Rows rows = read(lines, true, warnings);
    List<Rows.Row> records = rows.finish(warnings);
    rows.requireRectangle();
    List<String> cells = records.stream().map(Rows.Row::cells).toList();
    BitSet occupied = new BitSet();
    for (String row : cells) {
      IntStream.range(0, row.length()).filter(i -> row.charAt(i) != '-').forEach(occupied::set);
    }
    return new Alignment(
        records.stream().map(row -> row.header).toList(),
        cells.stream().map(row -> select(row, occupied)).toList());
  }

  private static String select(String row, BitSet columns) {
    StringBuilder kept = new StringBuilder();
    columns.stream().forEach(column -> kept.append(row.charAt(column)));
    return kept.toString();
  }

  /**
   * Lines that no format claims are a title, or MSF's free text. A title can look like the first
   * line of Clustal or PHYLIP, so those two wait for the line after it.
   */
  private static Rows read(Lines lines, boolean aligned, Consumer<String> warnings) {
    Rows rows = new Rows(lines, aligned);
    String previous = "";
    int firstText = 0;
    int headless = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = Lines.unindent(line);
      if (text.isEmpty() || text.startsWith(";")) {
        continue;
      }
      if (text.startsWith(">")) {
        if (headless > 0) {
          warnings.accept(
              lines.at(headless, "ignored what looks like a sequence without a header"));
        }
        FastaReader.read(text, lines, rows);
      } else if (text.startsWith("# STOCKHOLM")) {
        BlockReader.stockholm(lines, rows);
      } else if (BlockReader.isMsfSummary(text)) {
        BlockReader.msf(lines, rows);
      } else if (BlockReader.isClustalTitle(previous) && BlockReader.isClustalRow(line)) {
        BlockReader.clustal(line, lines, rows);
      } else if (PhylipReader.isSummary(previous)) {
        PhylipReader.read(previous, line, lines, rows);
      } else if (text.startsWith("+") && firstText > 0 && isFastq(previous)) {
        throw lines.error(firstText, "this is FASTQ, which holds reads; convert it to FASTA first");
      } else {
        firstText = firstText == 0 ? lines.number() : firstText;
        headless = text.matches("[A-Za-z*-]{30,}\\s*") ? lines.number() : headless;
        previous = text;
        continue;
      }
      return rows;
    }
    throw lines.error(
        firstText,
        firstText == 0
            ? "the file is empty"
            : "not FASTA, Clustal, MSF, PHYLIP or Stockholm; a FASTA record starts with a '>' line");
  }

  /** In FASTQ, a line of bases comes before each line that starts with a plus. */
  private static boolean isFastq(String lineBeforePlus) {
    return lineBeforePlus.matches("[A-Za-z.]+\\s*");
  }
}
