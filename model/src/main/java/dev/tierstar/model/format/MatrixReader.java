package dev.tierstar.model.format;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Lines;
import dev.tierstar.model.text.Names;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads score matrices in NCBI's format: a line of letters, then a labelled row for each. */
public final class MatrixReader {
  private MatrixReader() {}

  /** Returns a matrix that ships with the product, by its name in any case. */
  public static Optional<SubstitutionMatrix> builtIn(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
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
  public static SubstitutionMatrix read(Lines lines) {
    String letters = columnLetters(lines);
    int[][] costs = new int[letters.length()][];
    for (List<String> words = nextWords(lines); !words.isEmpty(); words = nextWords(lines)) {
      String label = words.get(0).toUpperCase(Locale.ROOT);
      int row = label.length() == 1 ? letters.indexOf(label) : -1;
      if (row < 0 || costs[row] != null) {
        throw lines.error("row '" + Names.of(label) + "' is repeated, or has no column");
      }
      costs[row] = rowCosts(lines, letters, row, words.subList(1, words.size()));
      checkSymmetry(lines, letters, costs, row);
    }
    for (int row = 0; row < costs.length; row++) {
      if (costs[row] == null) {
        throw lines.error("the matrix is ragged: row " + letters.charAt(row) + " is missing");
      }
    }
    boolean nucleotides = letters.chars().allMatch(c -> Letters.isNucleotideCode((char) c));
    return SubstitutionMatrix.ofCosts(
        lines.source(), nucleotides ? Alphabet.DNA : Alphabet.PROTEIN, letters, costs);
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

  private static int[] rowCosts(Lines lines, String letters, int row, List<String> scores) {
    int size = letters.length();
    if (scores.size() != size) {
      throw lines.error(
          "the matrix is ragged: "
              + (scores.size() < size
                  ? "cell " + cell(letters, row, scores.size()) + " is missing"
                  : "there is a score after cell " + cell(letters, row, size - 1)));
    }
    int[] costs = new int[size];
    for (int column = 0; column < size; column++) {
      try {
        costs[column] = -Integer.parseInt(scores.get(column).replace('\u2212', '-'));
      } catch (NumberFormatException e) {
        throw lines.error("cell " + cell(letters, row, column) + " is not a whole number");
      }
    }
    return costs;
  }

  private static void checkSymmetry(Lines lines, String letters, int[][] costs, int row) {
    for (int other = 0; other < costs.length; other++) {
      if (costs[other] != null && costs[other][row] != costs[row][other]) {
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
