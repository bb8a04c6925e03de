package dev.tierstar.model.format;

import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads score matrices as NCBI, EMBOSS and Biopython write them: a line of letters, then a row for
 * each. A row may lack its label, or end at the diagonal.
 */
public final class MatrixReader {
  private static final Pattern NUMBER = Pattern.compile("[-+\u2212]?\\d*\\.?\\d+");
  private static final Pattern WHOLE = Pattern.compile("([-+]?\\d{1,9})(\\.0*)?");

  /** A square of costs, and the letter of each of its rows. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Table(String source, String letters, int[][] costs) {}

  private MatrixReader() {}

  /** Returns a matrix that ships with the product, by its name or EMBOSS's, in any case. */
  public static Optional<Table> builtIn(String name) {
    String upper =
        name.toUpperCase(Locale.ROOT)
            .replaceFirst("^E(?=BLOSUM|PAM|DNAFULL|NUC)", "")
            .replaceFirst("^(DNAFULL|NUC\\.?4\\.4)$", "NUC44");
    if (!upper.matches("[A-Z]+[0-9-]+")) {
      return Optional.empty();
    }
    InputStream in = MatrixReader.class.getResourceAsStream("matrices/" + upper);
    if (in == null) {
      return Optional.empty();
    }
    try (Lines lines = Lines.of(in, upper)) {
      return Optional.of(read(lines));
    }
  }

  /** Reads scores, and returns their negatives as costs. */
  public static Table read(Lines lines) {
    String letters = columnLetters(lines);
    int[][] costs = new int[letters.length()][];
    int unlabelled = 0;
    for (List<String> words = nextWords(lines); !words.isEmpty(); words = nextWords(lines)) {
      String label = words.get(0).toUpperCase(Locale.ROOT);
      boolean labelled = !NUMBER.matcher(label).matches();
      int row = !labelled ? unlabelled++ : label.length() == 1 ? letters.indexOf(label) : -1;
      if (row < 0 && letters.matches("[ACGTU]{4}") && label.matches("[BDHKMNRSVWY]")) {
        // NUC.4.2 scores ambiguity codes against bases but not against each other, which will not
        // do.
        continue;
      } else if (row < 0 || row >= costs.length || costs[row] != null) {
        throw lines.error(
            "row '" + Names.brief(Names.of(label)) + "' is repeated, or has no column");
      }
      costs[row] =
          rowCosts(
              lines,
              letters,
              row,
              words.subList(labelled ? 1 : 0, words.size()),
              costs[0] == null || costs[0].length == 1);
      checkSymmetry(lines, letters, costs, row);
    }
    for (int row = 0; row < costs.length; row++) {
      if (costs[row] == null) {
        throw lines.error("the matrix is ragged: row " + letters.charAt(row) + " is missing");
      }
    }
    int[][] square = new int[costs.length][costs.length];
    for (int row = 0; row < costs.length; row++) {
      for (int column = 0; column <= row; column++) {
        square[row][column] = costs[row][column];
        square[column][row] = costs[row][column];
      }
    }
    return new Table(lines.source(), letters, square);
  }

  private static String columnLetters(Lines lines) {
    StringBuilder letters = new StringBuilder();
    for (String word : nextWords(lines)) {
      String letter = word.toUpperCase(Locale.ROOT);
      if (letter.length() > 1
          || !Letters.isResidue(letter.charAt(0))
          || letters.indexOf(letter) >= 0) {
        throw lines.error("a matrix starts with a line of distinct letters, one for each column");
      }
      letters.append(letter);
    }
    if (letters.isEmpty()) {
      throw lines.error("the file holds no matrix");
    }
    return letters.toString();
  }

  private static int[] rowCosts(
      Lines lines, String letters, int row, List<String> scores, boolean mayBeTriangle) {
    int size = mayBeTriangle && scores.size() == row + 1 ? row + 1 : letters.length();
    if (scores.size() != size) {
      throw lines.error(
          "the matrix is ragged: "
              + (scores.size() < size
                  ? "cell " + cell(letters, row, scores.size()) + " is missing"
                  : "there is a score after cell " + cell(letters, row, size - 1)));
    }
    int[] costs = new int[size];
    for (int column = 0; column < size; column++) {
      String score = scores.get(column).replace('\u2212', '-');
      Matcher whole = WHOLE.matcher(score);
      if (!whole.matches()) {
        throw lines.error(
            "cell "
                + cell(letters, row, column)
                + (NUMBER.matcher(score).matches()
                    ? " is " + Names.brief(score) + ", but " + Limits.WHOLE_COSTS
                    : " is not a whole number"));
      }
      costs[column] = -Integer.parseInt(whole.group(1));
    }
    return costs;
  }

  private static void checkSymmetry(Lines lines, String letters, int[][] costs, int row) {
    for (int other = 0; other < costs.length; other++) {
      if (costs[other] != null
          && costs[other].length > row
          && costs[row].length > other
          && costs[other][row] != costs[row][other]) {
        throw lines.error(
            "the matrix is asymmetric: cell "
                + cell(letters, row, other)
                + " is "
                + -costs[row][other]
                + " but "
                + cell(letters, other, row)
                + " is "
                + -costs[other][row]);
      }
    }
  }

  private static String cell(String letters, int row, int column) {
    return letters.charAt(row) + "/" + letters.charAt(column);
  }

  /** The words of the next line that is neither blank nor a comment; none at the end. */
  private static List<String> nextWords(Lines lines) {
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Lines.words(line);
      if (!words.isEmpty() && !words.get(0).startsWith("#")) {
        return words;
      }
    }
    return List.of();
  }
}
