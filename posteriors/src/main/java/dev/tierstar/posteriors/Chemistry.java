package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.SubstitutionMatrix;
import java.util.function.IntBinaryOperator;

/** What the pair model knows of an alphabet's letters. Scores are in about natural logarithms. */
final class Chemistry {
  private static final String AMINO_ACIDS = "ARNDCQEGHILKMFPSTWYV";

  /** In this order, a transition is between letters whose numbers differ in the last bit alone. */
  private static final String BASES = "AGCT";

  /** The number of letters. It is also the code of any other letter, which scores 0 against all. */
  final int size;

  final double[][] firstScores;
  final double[][] secondScores;

  /** The evidence of a pairing that two sequences are related. Its mean by chance is below zero. */
  final double[][] logOdds;

  final Alphabet alphabet;

  /** About the share of equal letters in the alignments that the model was fitted to. */
  final double usualIdentity;

  private final String letters;

  Chemistry(Alphabet alphabet) {
    boolean protein = alphabet == Alphabet.PROTEIN;
    this.letters = protein ? AMINO_ACIDS : BASES;
    this.size = letters.length();
    this.alphabet = alphabet;
    this.usualIdentity = protein ? 0.3 : 0.65;

    this.firstScores =
        protein ? scores("GONNET1992", 0.023) : table((a, b) -> a == b ? 3 : -1, 0.5);
    this.secondScores =
        protein ? scores("BLOSUM62", 0.347) : table((a, b) -> (a ^ b) == 1 ? 1 : 0, 1);
    this.logOdds = protein ? secondScores : table((a, b) -> a == b ? 1 : -1, 1.05);
  }

  byte[] encode(String residues) {
    byte[] codes = new byte[residues.length()];
    for (int i = 0; i < codes.length; i++) {
      char letter = Character.toUpperCase(residues.charAt(i));
      int code = letters.indexOf(letter == 'U' && letters.equals(BASES) ? 'T' : letter);
      codes[i] = (byte) (code < 0 ? size : code);
    }
    return codes;
  }

  /** Returns a table of a constant and so much of each score. */
  float[][] blend(double constant, double ofFirst, double ofSecond) {
    float[][] table = new float[size + 1][size + 1];
    for (int a = 0; a <= size; a++) {
      for (int b = 0; b <= size; b++) {
        table[a][b] =
            (float) (constant + ofFirst * firstScores[a][b] + ofSecond * secondScores[a][b]);
      }
    }
    return table;
  }

  private double[][] scores(String name, double unit) {
    SubstitutionMatrix matrix = SubstitutionMatrix.named(name).orElseThrow();
    return table((a, b) -> -matrix.cost(letters.charAt(a), letters.charAt(b)), unit);
  }

  private double[][] table(IntBinaryOperator score, double unit) {
    double[][] table = new double[size + 1][size + 1];
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        table[a][b] = unit * score.applyAsInt(a, b);
      }
    }
    return table;
  }
}
