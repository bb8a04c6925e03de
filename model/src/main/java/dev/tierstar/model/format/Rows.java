package dev.tierstar.model.format;

import static java.util.Objects.requireNonNullElse;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The records of one file as they are read, with the checks that all formats share. */
final class Rows {

  /** What holding a record or a line takes, beside its characters. */
  static final int OVERHEAD = 100;

  final Lines lines;
  final boolean aligned;
  final Markup markup = new Markup(this);
  private final Consumer<String> warnings;
  private final List<Row> rows = new ArrayList<>();
  private final List<Row> annotations = new ArrayList<>();
  private final Set<Alphabet> declared = EnumSet.noneOf(Alphabet.class);
  private final long mostHeld;
  private long held;
  private @Nullable String passedOver;

  /** With {@code aligned}, the columns matter, and more records are accepted. */
  Rows(Lines lines, boolean aligned, Consumer<String> warnings) {
    this.lines = lines;
    this.aligned = aligned;
    this.warnings = warnings;
    this.mostHeld = Limits.held(aligned);
    lines.allow(mostHeld + mostHeld / 3);
  }

  /** Starts a record whose header is on the given line. */
  Row add(String header, int line) {
    hold(OVERHEAD + header.length());
    Row row = new Row(lines, this::hold, header, line);
    (row.isAnnotation ? annotations : rows).add(row);
    expect(rows.size());
    return row;
  }

  /** Throws if this many records would be too many. */
  void expect(int count) {
    if (!aligned && count > Sequence.MAX_COUNT) {
      throw lines.error(Limits.tooMany());
    }
  }

  /** Counts characters that a reader keeps, so that no file can fill the heap. */
  void hold(long characters) {
    held += characters;
    if (held > mostHeld) {
      throw lines.error(Limits.tooMuchToHold("this much of names, gaps and lines"));
    }
  }

  /** Notes that the file has something which is not read, such as "qualities". */
  void passOver(String what) {
    passedOver = requireNonNullElse(passedOver, what);
  }

  /** Returns the first such thing. */
  Optional<String> passedOver() {
    return Optional.ofNullable(passedOver);
  }

  /** Notes what the file says that a record, or all of them, is made of. */
  void declare(Alphabet alphabet) {
    declared.add(alphabet);
  }

  /**
   * Returns what the file says of all its records, unless it calls letters nucleotides that cannot
   * be.
   */
  Optional<Alphabet> declared() {
    return declared.stream()
        .filter(alphabet -> declared.size() == 1)
        .filter(
            alphabet ->
                alphabet == Alphabet.PROTEIN
                    || rows.stream()
                        .allMatch(
                            row ->
                                Letters.areNucleotideCodes(
                                    row.cells().replaceAll("[^A-Za-z]", ""))))
        .findAny();
  }

  /** Returns the records that are sequences. */
  List<Row> all() {
    return rows;
  }

  /** Throws if there are no sequences, and warns of the other records. */
  void requireSequences() {
    if (rows.isEmpty()) {
      throw lines.error("the file holds no sequences");
    }
    warn(annotations, "left out %s, as annotation");
  }

  boolean isRectangle() {
    return rows.stream().allMatch(row -> row.columns() == rows.get(0).columns());
  }

  /** Throws unless all rows have the same number of columns. */
  void requireRectangle() {
    for (Row row : rows) {
      Row first = rows.get(0);
      if (row.columns() != first.columns()) {
        throw lines.error(
            row.line,
            row
                + " has "
                + row.columns()
                + " columns but "
                + first
                + " has "
                + first.columns()
                + ": the file is cut short, or is not an alignment");
      }
    }
  }

  /**
   * Gives one warning about some rows, if there are any. Their names go in place of its {@code %s}.
   */
  void warn(List<Row> about, String message) {
    if (!about.isEmpty()) {
      warn(about.get(0).line, message.replace("%s", Names.some(about)));
    }
  }

  void warn(int line, String message) {
    warnings.accept(lines.at(line, message));
  }
}
