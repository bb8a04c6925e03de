package dev.tierstar.model.format;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Format;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Columns;
import dev.tierstar.model.text.Declared;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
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
            .map(row -> new Sequence(row.header, dashed(row).replace("-", "")))
            .toList();
    int columns = rows.all().get(0).columns();
    if (sequences.size() > 1
        && rows.isRectangle()
        && sequences.stream().anyMatch(each -> each.residues().length() < columns)) {
      looksAligned.run();
    }
    return Declared.as(rows.declared(), sequences);
  }

  /**
   * An alignment, and what its file says that it is made of.
   *
   * @param lines by row: the line on which it starts
   */
  public record Aligned(Alignment alignment, Optional<Alphabet> declared, List<Integer> lines) {
    /** Returns the rows that have residues. */
    public List<Sequence> sequences() {
      List<Sequence> sequences = new ArrayList<>();
      for (int row = 0; row < alignment.rows().size(); row++) {
        String residues = alignment.rows().get(row).replace("-", "");
        if (!residues.isEmpty()) {
          sequences.add(new Sequence(alignment.headers().get(row), residues));
        }
      }
      return Declared.as(declared, sequences);
    }

    /** Names a row and its place in a file, to start a message with. */
    public String where(String file, int row) {
      return file
          + ": line "
          + lines.get(row)
          + ": "
          + Names.quoted(Names.of(alignment.headers().get(row)));
    }
  }

  /** Reads an alignment, less the rows and the columns that hold only gaps. */
  public static Aligned alignment(Lines lines, Consumer<String> warnings) {
    Rows rows = new Rows(lines, true, warnings);
    Alignment whole = alignment(rows);
    rows.warn(
        rows.all().stream().filter(row -> residues(row) == 0).toList(),
        "left out %s, which has only gaps");
    return new Aligned(
        Columns.compact(whole),
        rows.declared(),
        rows.all().stream().filter(row -> residues(row) > 0).map(row -> row.line).toList());
  }

  /** Reads an alignment with all its rows and columns, and its annotation. */
  public static Aligned toKeep(Lines lines, Consumer<String> warnings) {
    Rows rows = new Rows(lines, true, warnings);
    Alignment whole = alignment(rows);
    return new Aligned(
        new Alignment(whole.headers(), whole.rows(), rows.markup.annotations()),
        rows.declared(),
        rows.all().stream().map(row -> row.line).toList());
  }

  /**
   * Says what of a file would be lost if an alignment of its rows took its place, as "its
   * qualities" does.
   *
   * @param isKept whether it is read {@link #toKeep}, and not as sequences
   */
  public static Optional<String> lostBy(Format format, Lines lines, boolean isKept) {
    List<String> changes = new ArrayList<>();
    Rows rows = new Rows(lines, isKept, changes::add);
    List<Row> records = read(rows);
    int width = records.stream().mapToInt(Row::columns).max().orElseThrow();
    Alignment padded =
        new Alignment(
            records.stream().map(row -> row.header).toList(),
            records.stream().map(row -> dashed(row) + "-".repeat(width - row.columns())).toList());
    if (!rows.markup.isEmpty() && !(isKept && format == Format.STOCKHOLM)) {
      rows.passOver("annotation");
    } else if (isKept) {
      Annotations.joinable(
          List.of(new Alignment(padded.headers(), padded.rows(), rows.markup.annotations())),
          changes::add);
    }
    return rows.passedOver()
        .or(() -> Writers.lostBy(format, padded))
        .map(what -> "its " + what)
        .or(() -> changes.stream().findFirst().map(change -> "what a warning names"));
  }

  private static Alignment alignment(Rows rows) {
    List<Row> records = read(rows);
    rows.requireRectangle();
    return new Alignment(
        records.stream().map(row -> row.header).toList(),
        records.stream().map(Readers::dashed).toList());
  }

  /** Returns a row's cells, with a dash for each kind of gap. */
  private static String dashed(Row row) {
    char[] cells = row.cells().toCharArray();
    for (int column = 0; column < cells.length; column++) {
      cells[column] = Letters.isGap(cells[column]) ? '-' : cells[column];
    }
    return new String(cells);
  }

  private static int residues(Row row) {
    return row.count(cell -> !Letters.isGap((char) cell));
  }

  /** Reads the records, and checks what only the whole file shows. */
  private static List<Row> read(Rows rows) {
    dispatch(rows);
    rows.requireSequences();

    Marks.warnOfStrayDots(rows);
    Marks.dropFinalStops(rows);
    boolean takesGapsAlone = rows.aligned && rows.all().stream().anyMatch(row -> residues(row) > 0);
    for (Row row : rows.all()) {
      int residues = residues(row);
      if ((residues == 0 && !(takesGapsAlone && row.columns() > 0))
          || residues > Sequence.MAX_LENGTH) {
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
    int unclaimed = 0;
    UntitledClustal untitled = new UntitledClustal(rows);
    for (String line = lines.next(); line != null; line = lines.next()) {
      String text = Lines.unindent(line);
      if (text.isEmpty() || text.startsWith(";")) {
        untitled.watch("");
        unclaimed += text.isEmpty() ? 0 : 1;
        continue;
      }
      if (PirReader.isHeader(text)) {
        rows.passOver("PIR fields");
        PirReader.read(text, rows);
      } else if (text.startsWith(">")) {
        if (headless > 0) {
          rows.warn(headless, "ignored what looks like a sequence without a header");
        }
        FastaReader.read(text, rows);
      } else if (text.startsWith("# STOCKHOLM")) {
        BlockReader.stockholm(rows);
      } else if (BlockReader.isMsfSummary(text)) {
        rows.passOver("MSF heading");
        BlockReader.msf(text, rows);
      } else if (BlockReader.isClustalTitle(previous) && BlockReader.isClustalRow(line)) {
        unclaimed--;
        BlockReader.clustal(line, rows);
      } else if (PhylipReader.isSummary(previous)) {
        unclaimed--;
        PhylipReader.read(previous, line, rows);
      } else if (NexusReader.isTitle(text)) {
        rows.passOver("NEXUS commands");
        NexusReader.read(text, rows);
      } else if (FlatFileReader.isFirstLine(text)) {
        rows.passOver("features");
        FlatFileReader.read(text, rows);
      } else if (text.startsWith("@")) {
        rows.passOver("qualities");
        FastqReader.read(text, rows);
      } else {
        firstText = firstText == 0 ? lines.number() : firstText;
        headless = RESIDUES.matcher(text).matches() ? lines.number() : headless;
        previous = text;
        unclaimed++;
        untitled.watch(line);
        continue;
      }
      if (unclaimed > 0) {
        rows.passOver("first lines");
      }
      return;
    }
    rows.passOver("first lines");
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
