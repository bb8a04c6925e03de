package dev.tierstar.model.format;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Declared;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Lines;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Tells a file's format from its first lines, and hands it to that format's reader. */
public final class Readers {
  private static final Pattern RESIDUES = Pattern.compile("[A-Za-z*-]{30,}\\s*");

  private Readers() {}

  /** Reads sequences to align. */
  public static List<Sequence> sequences(Lines lines, Consumer<String> warnings) {
    return sequences(lines, warnings, () -> {});
  }

  /** The same, and says so if they are the rows of an alignment, whose gaps are dropped. */
  public static List<Sequence> sequences(
      Lines lines, Consumer<String> warnings, Runnable looksAligned) {
    Rows rows = new Rows(lines, false, warnings);
    List<Sequence> sequences =
        read(rows).stream()
            .map(row -> new Sequence(row.header, select(row, occupied(List.of(row)))))
            .toList();
    int columns = rows.all().get(0).columns();
    if (sequences.size() > 1
        && rows.isRectangle()
        && sequences.stream().anyMatch(each -> each.residues().length() < columns)) {
      looksAligned.run();
    }
    return Declared.as(rows.declared(), sequences);
  }

  /** An alignment, and what its file says that it is made of. */
  public record Aligned(Alignment alignment, Optional<Alphabet> declared) {
    public List<Sequence> sequences() {
      return Declared.as(declared, alignment.sequences());
    }
  }

  /** Reads an alignment, less the columns that hold only gaps. */
  public static Aligned alignment(Lines lines, Consumer<String> warnings) {
    Rows rows = new Rows(lines, true, warnings);
    List<Row> records = read(rows);
    rows.requireRectangle();
    BitSet occupied = occupied(records);
    return new Aligned(
        new Alignment(
            records.stream().map(row -> row.header).toList(),
            records.stream().map(row -> select(row, occupied)).toList()),
        rows.declared());
  }

  private static BitSet occupied(List<Row> rows) {
    BitSet occupied = new BitSet();
    for (Row row : rows) {
      for (int column = 0; column < row.columns(); column++) {
        if (!Letters.isGap(row.cell(column))) {
          occupied.set(column);
        }
      }
    }
    return occupied;
  }

  private static String select(Row row, BitSet columns) {
    StringBuilder kept = new StringBuilder();
    columns.stream()
        .forEach(column -> kept.append(Letters.isGap(row.cell(column)) ? '-' : row.cell(column)));
    return kept.toString();
  }

  /** Reads the records, and checks what only the whole file shows. */
  private static List<Row> read(Rows rows) {
    dispatch(rows);
    rows.requireSequences();

    Marks.warnOfStrayDots(rows);
    Marks.dropFinalStops(rows);
    for (Row row : rows.all()) {
      int residues = row.count(cell -> !Letters.isGap((char) cell));
      if (residues == 0 || residues > Sequence.MAX_LENGTH) {
        throw rows.lines.error(
            row.line, residues == 0 ? "record " + row + " is empty" : Limits.tooLong(row.name()));
      }
    }
    Marks.nameUnknowns(rows);
    Set<String> names = new HashSet<>();
    rows.warn(
        rows.all().stream().filter(row -> !names.add(row.name())).toList(),
        "duplicate name %s; all records are kept");
    return rows.all();
  }

  /**
   * Lines that no format claims are a title, or MSF's free text. A title can look like the first
   * line of Clustal or PHYLIP, so those two wait for the line after it.
   */
  private static void dispatch(Rows rows) {
    Lines lines = rows.lines;
    String previous = "";
    int firstText = 0;
    int headless = 0;
    UntitledClustal untitled = new UntitledClustal(rows);
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = Lines.unindent(line);
      if (text.isEmpty() || text.startsWith(";")) {
        untitled.watch("");
        continue;
      }
      if (PirReader.isHeader(text)) {
        PirReader.read(text, rows);
      } else if (text.startsWith(">")) {
        if (headless > 0) {
          rows.warn(headless, "ignored what looks like a sequence without a header");
        }
        FastaReader.read(text, rows);
      } else if (text.startsWith("# STOCKHOLM")) {
        BlockReader.stockholm(rows);
      } else if (BlockReader.isMsfSummary(text)) {
        BlockReader.msf(text, rows);
      } else if (BlockReader.isClustalTitle(previous) && BlockReader.isClustalRow(line)) {
        BlockReader.clustal(line, rows);
      } else if (PhylipReader.isSummary(previous)) {
        PhylipReader.read(previous, line, rows);
      } else if (NexusReader.isTitle(text)) {
        NexusReader.read(text, rows);
      } else if (FlatFileReader.isFirstLine(text)) {
        FlatFileReader.read(text, rows);
      } else if (text.startsWith("@")) {
        FastqReader.read(text, rows);
      } else {
        firstText = firstText == 0 ? lines.number() : firstText;
        headless = RESIDUES.matcher(text).matches() ? lines.number() : headless;
        previous = text;
        untitled.watch(line);
        continue;
      }
      return;
    }
    if (untitled.read()) {
      return;
    }
    throw lines.error(
        firstText,
        firstText == 0
            ? "the file is empty"
            : "not FASTA, FASTQ, PIR, GenBank, EMBL, Clustal, MSF, NEXUS, PHYLIP or Stockholm; a FASTA record starts with a '>' line");
  }
}
