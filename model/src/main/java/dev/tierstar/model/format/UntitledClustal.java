package dev.tierstar.model.format;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds Clustal's blocks under any title. It watches the lines that no other format claims, and
 * holds them from the first that could start a block, since only the file's end shows that no
 * format will.
 */
final class UntitledClustal {
  private static final Pattern CLUSTAL = Pattern.compile("clustal", Pattern.CASE_INSENSITIVE);
  private static final Pattern ROW =
      Pattern.compile("\\S+\\s+([A-Z.*_-]+|[a-z.*_-]+)(?:\\s+\\d+)?\\s*");

  private final Rows rows;
  private final List<String> held = new ArrayList<>();
  private int firstLine;
  private boolean named;
  private boolean titled;
  private boolean afterBlank;

  UntitledClustal(Rows rows) {
    this.rows = rows;
  }

  /** Takes the line last read. */
  void watch(String line) {
    if (held.size() == 1
        && !linesUp(held.get(0), line)
        && !(named && (line.isBlank() || Letters.isSpace(line.charAt(0))))) {
      held.clear();
    }
    if (!held.isEmpty() || (titled && afterBlank && ROW.matcher(line).matches())) {
      firstLine = held.isEmpty() ? rows.lines.number() : firstLine;
      rows.hold(Rows.OVERHEAD + line.length());
      held.add(line);
    }
    afterBlank = Lines.unindent(line).isEmpty();
    titled |= !afterBlank;
    named |= held.isEmpty() && CLUSTAL.matcher(line).find();
  }

  /** Reads the blocks once the file has ended, and says whether there were any. */
  boolean read() {
    if (held.size() < (named ? 1 : 2)) {
      return false;
    }
    rows.lines.replay(held, firstLine);
    BlockReader.clustal(requireNonNull(rows.lines.next()), rows);
    return true;
  }

  /** Whether two rows have their residues in the same columns. */
  private static boolean linesUp(String first, String second) {
    Matcher upper = ROW.matcher(first);
    Matcher lower = ROW.matcher(second);
    return upper.matches()
        && lower.matches()
        && upper.start(1) == lower.start(1)
        && upper.end(1) == lower.end(1);
  }
}
