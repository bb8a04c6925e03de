package dev.tierstar.model;

import dev.tierstar.model.format.MatrixReader;
import dev.tierstar.model.text.Letters;
import dev.tierstar.model.text.Limits;
import dev.tierstar.model.text.Lines;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The cost of pairing two residues. Immutable and symmetric.
 *
 * <p>Case never matters. A letter that the matrix lacks, and {@code *}, count as X for proteins and
 * N for nucleotides; a nucleotide matrix with only one of T and U takes the other for it.
 */
public final class SubstitutionMatrix {
  private static final Map<String, SubstitutionMatrix> BUILT_IN = new ConcurrentHashMap<>();
  private final String name;
  private final Alphabet alphabet;
  private final String letters;
  private final int[][] costs;
  private final int[] rowOfCode = new int[Letters.COUNT];

  private SubstitutionMatrix(String name, Alphabet alphabet, String letters, int[][] costs) {
    this.name = name;
    this.alphabet = alphabet;
    this.letters = letters;
    this.costs = costs;
    int unknown = letters.indexOf(alphabet == Alphabet.DNA ? 'N' : 'X');
    for (int code = 0; code < Letters.COUNT; code++) {
      char letter = Letters.letter(code);
      int row = letter == '*' ? -1 : letters.indexOf(letter);
      if (row < 0 && (letter == 'U' || letter == 'T') && alphabet == Alphabet.DNA) {
        row = letters.indexOf(letter == 'U' ? 'T' : 'U');
      }
      rowOfCode[code] = row < 0 ? unknown : row;
    }
  }

  /**
   * Returns a matrix with the given costs, where lower is better.
   *
   * @param letters the upper-case letter of each row and column
   * @throws InputException if the costs are not square, symmetric and within {@link
   *     CostModel#MAX_COST}
   */
  public static SubstitutionMatrix ofCosts(
      String name, Alphabet alphabet, String letters, int[][] costs) {
    int size = letters.length();
    if (costs.length != size || Arrays.stream(costs).anyMatch(row -> row.length != size)) {
      throw new InputException(name + ": needs one row and one column for each of " + letters);
    }
    int[][] copy = new int[size][];
    for (int i = 0; i < size; i++) {
      copy[i] = costs[i].clone();
      for (int j = 0; j < size; j++) {
        if (costs[i][j] != costs[j][i] || Math.abs((long) costs[i][j]) > Limits.MAX_COST) {
          throw new InputException(
              name
                  + ": cell "
                  + letters.charAt(i)
                  + "/"
                  + letters.charAt(j)
                  + " must equal its mirror image and lie within "
                  + Limits.MAX_COST
                  + " of 0");
        }
      }
    }
    return new SubstitutionMatrix(name, alphabet, letters, copy);
  }

  /** Returns minus the scores of a built-in matrix such as BLOSUM62 or pam250, if there is one. */
  public static Optional<SubstitutionMatrix> named(String name) {
    return Optional.ofNullable(
        BUILT_IN.computeIfAbsent(
            name, unused -> MatrixReader.builtIn(name).map(SubstitutionMatrix::of).orElse(null)));
  }

  /**
   * Returns minus the scores of a matrix file, as NCBI, EMBOSS or Biopython writes it.
   *
   * @throws InputException if the file cannot be read, or is ragged or asymmetric
   */
  public static SubstitutionMatrix read(Path file) {
    try (Lines lines = Lines.open(file)) {
      return of(MatrixReader.read(lines));
    }
  }

  static SubstitutionMatrix of(MatrixReader.Table table) {
    Alphabet alphabet =
        Letters.areNucleotideCodes(table.letters()) ? Alphabet.DNA : Alphabet.PROTEIN;
    return ofCosts(table.source(), alphabet, table.letters(), table.costs());
  }

  /** Returns the matrix whose costs are {@code offset + factor * cost}. */
  SubstitutionMatrix rescaled(String newName, int offset, int factor) {
    int[][] scaled = new int[costs.length][costs.length];
    for (int i = 0; i < costs.length; i++) {
      for (int j = 0; j < costs.length; j++) {
        scaled[i][j] = offset + factor * costs[i][j];
      }
    }
    return new SubstitutionMatrix(newName, alphabet, letters, scaled);
  }

  /** Returns a name to show to people. */
  public String name() {
    return name;
  }

  /** Returns the kind of sequence that the matrix is for. */
  public Alphabet alphabet() {
    return alphabet;
  }

  /** Returns the letters that have a row of their own. */
  public String letters() {
    return letters;
  }

  /**
   * Returns the cost of pairing two residues.
   *
   * @throws InputException if the matrix has neither the letter nor a row for unknown ones
   */
  public int cost(char first, char second) {
    return costs[row(first)][row(second)];
  }

  private int row(char residue) {
    int row = Letters.isResidue(residue) ? rowOfCode[Letters.code(residue)] : -1;
    if (row < 0) {
      throw new InputException(
          "matrix "
              + name
              + " has no row for "
              + Letters.describe(residue)
              + ", and no "
              + (alphabet == Alphabet.DNA ? "N" : "X")
              + " row to stand in for it");
    }
    return row;
  }

  /** Matrices are equal when their letters and costs are, whatever their names. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubstitutionMatrix that
        && alphabet == that.alphabet
        && letters.equals(that.letters)
        && Arrays.deepEquals(costs, that.costs);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(costs);
  }

  @Override
  public String toString() {
    return name;
  }
}
