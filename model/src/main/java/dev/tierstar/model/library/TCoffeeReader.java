package dev.tierstar.model.library;

import static java.util.Objects.requireNonNull;

import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Workers;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Reads T-Coffee's {@code TC_LIB_FORMAT_01}: a count, a line for each sequence, and then for each
 * pair a line {@code #i j} and lines {@code x y weight}. All count from 1, and {@code !} starts a
 * comment.
 */
public final class TCoffeeReader {
  /** A library has a line for each pairing, and so is far larger than its sequences. */
  private static final long MOST_TEXT = 4L << 30;

  /** Stands for a run of pairings along a diagonal, which all have one weight. */
  private static final String BLOCK = "+BLOCK+";

  private final Lines lines;
  private final List<Sequence> sequences;

  /** The sequences' names, in each way that a library may have them. */
  private final List<List<String>> spellings;

  /** By the library's number for a sequence, less 1: its place in the input. */
  private final List<Integer> places = new ArrayList<>();

  /** By place in the input: the position there of each residue that the library has. */
  private final Map<Integer, int[]> positions = new HashMap<>();

  private final List<String> repeating = new ArrayList<>();
  private final Map<List<Integer>, SparseMatrix.Builder> pairs = new HashMap<>();

  /** The line of each pair's last entry. */
  private final Map<List<Integer>, Integer> lastLines = new HashMap<>();

  private int first = -1;
  private int second = -1;

  private TCoffeeReader(Lines lines, List<Sequence> sequences) {
    this.lines = lines;
    this.sequences = sequences;
    this.spellings =
        List.of(
            sequences.stream().map(Sequence::name).toList(),
            TCoffeeWriter.names(sequences, UnaryOperator.identity()),
            TCoffeeWriter.names(sequences, TCoffeeWriter::plain),
            sequences.stream().map(sequence -> TCoffeeWriter.plain(sequence.name())).toList());
  }

  public static PairMatrices read(Path file, List<Sequence> sequences, Consumer<String> warnings) {
    try (Lines lines = Lines.open(file)) {
      lines.allow(MOST_TEXT);
      TCoffeeReader reader = new TCoffeeReader(lines, sequences);
      reader.readSequences();
      reader.readPairs();
      PairMatrices matrices =
          PairMatrices.of(
              reader.links(),
              PairMatrices.lengths(sequences),
              ArrayStore.HEAP,
              Workers.SERIAL,
              reader::build);
      if (!reader.repeating.isEmpty()) {
        warnings.accept(
            file
                + ": added up the repeated entries of "
                + Names.some(reader.repeating)
                + "; T-Coffee would take the largest of each");
      }
      return matrices;
    }
  }

  private void readSequences() {
    List<String> count = next();
    if (count.size() != 1 || !count.get(0).matches("\\d{1,9}")) {
      throw lines.error("expected the number of sequences, as in T-Coffee's TC_LIB_FORMAT_01");
    }
    for (int left = Integer.parseInt(count.get(0)); left > 0; left--) {
      List<String> words = next();
      if (words.size() != 3) {
        throw lines.error(
            "expected a sequence's name, length and residues; is the library truncated?");
      }
      String residues = words.get(2);
      if (number(words.get(1), "length") != residues.length()) {
        throw lines.error(
            "'"
                + words.get(0)
                + "' has "
                + residues.length()
                + " residues, not "
                + words.get(1)
                + "; is the line truncated?");
      }
      int place = place(words.get(0), residues);
      String whole = sequences.get(place).residues();
      places.add(place);
      positions.put(
          place,
          IntStream.range(0, whole.length())
              .filter(x -> residues.length() == whole.length() || whole.charAt(x) != '*')
              .toArray());
    }
  }

  /**
   * Of several sequences with one name, each takes the first that has its residues. A name is the
   * input's own, or else as this product or T-Coffee writes it; T-Coffee also drops each {@code *}.
   */
  private int place(String name, String residues) {
    int[] named =
        spellings.stream()
            .flatMapToInt(
                names -> IntStream.range(0, names.size()).filter(i -> names.get(i).equals(name)))
            .toArray();
    int[] free = Arrays.stream(named).filter(i -> !places.contains(i)).toArray();
    if (free.length == 0) {
      throw lines.error(
          named.length > 0
              ? "'" + name + "' is listed twice"
              : "the input has no sequence named '" + name + "'");
    }
    return Arrays.stream(free)
        .filter(
            i ->
                TCoffeeWriter.residues(sequences.get(i))
                        .equalsIgnoreCase(residues.replace('*', 'X'))
                    || sequences.get(i).residues().replace("*", "").equalsIgnoreCase(residues))
        .findFirst()
        .orElseThrow(() -> lines.error("'" + name + "' has other residues than in the input"));
  }

  private void readPairs() {
    int fields = 0;
    int shortLine = 0;
    for (List<String> words = next(); !words.isEmpty(); words = next()) {
      shortLine = 0;
      if (words.get(0).startsWith("#")) {
        startPair(Lines.words(String.join(" ", words).substring(1)));
      } else if (words.get(0).equals(BLOCK) && words.size() > 1) {
        add(words.subList(2, words.size()), number(words.get(1), "length"));
      } else {
        add(words, 1);
        shortLine = words.size() < fields ? lines.number() : 0;
        fields = words.size();
      }
    }
    // T-Coffee writes two more numbers after a weight, so without them a last weight may be cut
    // too.
    if (shortLine == lines.number()) {
      throw lines.error("the last line is truncated");
    }
  }

  private void startPair(List<String> words) {
    if (words.size() < 2) {
      throw lines.error("expected '#' and the numbers of two sequences; is the line truncated?");
    }
    first = places.get(within(words.get(0), places.size(), "sequence"));
    second = places.get(within(words.get(1), places.size(), "sequence"));
    if (first == second) {
      throw lines.error("a sequence cannot be paired with itself");
    }
  }

  private void add(List<String> words, long length) {
    if (first < 0) {
      throw lines.error("expected '#' and the numbers of two sequences before any weights");
    } else if (words.size() < 3) {
      throw lines.error("expected two positions and a weight; is the line truncated?");
    }
    int x = position(words.get(0), length, first);
    int y = position(words.get(1), length, second);
    long weight = number(words.get(2), "weight");
    if (Math.abs(weight) > Limits.MAX_WEIGHT) {
      throw tooHeavy(lines.number(), "the weight " + words.get(2) + " is");
    }
    SparseMatrix.Builder pair = builder(Math.min(first, second), Math.max(first, second));
    for (int step = 0; step < length; step++) {
      int inFirst = positions(first)[x + step];
      int inSecond = positions(second)[y + step];
      pair.add(
          first < second ? inFirst : inSecond, first < second ? inSecond : inFirst, (int) weight);
    }
    lastLines.put(List.of(Math.min(first, second), Math.max(first, second)), lines.number());
  }

  private Links links() {
    Map<Integer, List<List<Integer>>> byFirst =
        pairs.keySet().stream().collect(Collectors.groupingBy(pair -> pair.get(0)));
    return sequences.size() <= Problem.LATTICE
        ? Links.all(sequences.size())
        : Links.of(
            sequences.size(),
            first ->
                byFirst.getOrDefault(first, List.of()).stream()
                    .mapToInt(pair -> pair.get(1))
                    .toArray());
  }

  private SparseMatrix.Builder builder(int earlier, int later) {
    return pairs.computeIfAbsent(
        List.of(earlier, later), unused -> PairMatrices.builder(sequences, earlier, later));
  }

  private SparseMatrix build(int earlier, int later) {
    SparseMatrix.Builder entries = builder(earlier, later);
    SparseMatrix matrix = entries.build();
    if (entries.hadRepeats()) {
      repeating.add(
          Names.quoted(sequences.get(earlier).name())
              + " with "
              + Names.quoted(sequences.get(later).name()));
    }
    pairs.remove(List.of(earlier, later));
    int lastLine = lastLines.getOrDefault(List.of(earlier, later), 0);
    if (matrix.values().anyMatch(sum -> Math.abs(sum) > Limits.MAX_WEIGHT)) {
      throw tooHeavy(
          lastLine,
          "by here, repeated entries of '"
              + sequences.get(earlier).name()
              + "' and '"
              + sequences.get(later).name()
              + "' add up to a weight that is");
    }
    return matrix;
  }

  private InputException tooHeavy(int line, String what) {
    return lines.error(
        line,
        what + " beyond " + Limits.MAX_WEIGHT + ", and could overflow; scale the weights down");
  }

  private int[] positions(int sequence) {
    return requireNonNull(positions.get(sequence));
  }

  private int position(String word, long run, int sequence) {
    Sequence owner = sequences.get(sequence);
    return within(
        word,
        positions(sequence).length + 1 - Math.max(1, run),
        "position in '" + owner.name() + "'");
  }

  /** Returns a number from 1 to {@code most}, less 1. */
  private int within(String word, long most, String what) {
    long number = number(word, what);
    if (number < 1 || number > most) {
      throw lines.error(word + " is out of range: a " + what + " is from 1 to " + most);
    }
    return (int) number - 1;
  }

  /** A number too large for an int is past every limit, and comes back as the largest int. */
  private long number(String word, String what) {
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException e) {
      if (word.matches("-?\\d+")) {
        return Integer.MAX_VALUE;
      }
      throw lines.error("a " + what + " is a whole number, not '" + word + "'");
    }
  }

  /** Returns the words of the next line that is neither blank nor a comment; none at the end. */
  private List<String> next() {
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      if (!words.isEmpty() && !words.get(0).startsWith("!")) {
        return words;
      }
    }
    return List.of();
  }
}
