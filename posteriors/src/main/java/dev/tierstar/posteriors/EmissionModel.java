package dev.tierstar.posteriors;

import dev.tierstar.model.Alphabet;
import dev.tierstar.model.SubstitutionMatrix;
import dev.tierstar.model.library.SparseMatrix;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntBinaryOperator;

/** What the pair model knows of an alphabet's letters. Scores are in about natural logarithms. */
final class EmissionModel {
  /** A {@link #localScore} this high is no chance, even among millions of pairs. */
  static final double CLEAR = 30;

  /** Chance scores about the logarithm of the cells compared, and seldom so much more. */
  private static final double BEYOND_CHANCE = 3;

  /** What such a score pays for each change of diagonal. */
  private static final double GAP = 4;

  private static final String AMINO_ACIDS = "ARNDCQEGHILKMFPSTWYV";

  /** In this order, a transition is between letters whose numbers differ in the last bit alone. */
  private static final String BASES = "AGCT";

  private static final Map<Alphabet, EmissionModel> MADE = new ConcurrentHashMap<>();

  /** The number of letters. It is also the code of any other letter, which scores 0 against all. */
  final int size;

  final double[][] firstScores;
  final double[][] secondScores;

  /** The evidence of a pairing that two sequences are related. Its mean by chance is below zero. */
  private final double[][] logOdds;

  final Alphabet alphabet;

  /** About the share of equal letters in the alignments that the model was fitted to. */
  final double usualIdentity;

  private final String letters;

  static EmissionModel of(Alphabet alphabet) {
    return MADE.computeIfAbsent(alphabet, EmissionModel::new);
  }

  private EmissionModel(Alphabet alphabet) {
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

  /** Returns, for a letter's pairing with each other, a constant and so much of each score. */
  float[] blend(int letter, double constant, double ofFirst, double ofSecond) {
    float[] row = new float[size + 1];
    for (int other = 0; other <= size; other++) {
      row[other] =
          (float)
              (constant
                  + ofFirst * firstScores[letter][other]
                  + ofSecond * secondScores[letter][other]);
    }
    return row;
  }

  /** Returns the score of the best stretch of each residue's heaviest pairings. */
  double localScore(SparseMatrix weights, byte[] first, byte[] second) {
    double best = 0;
    double run = 0;
    for (int x = 0, diagonal = 0; x < first.length; x++) {
      int heaviest = weights.start(x);
      for (int entry = heaviest; entry < weights.start(x + 1); entry++) {
        heaviest = weights.value(entry) > weights.value(heaviest) ? entry : heaviest;
      }
      if (heaviest < weights.start(x + 1)) {
        int y = weights.column(heaviest);
        run = Math.max(0, run - (y - x == diagonal ? 0 : GAP)) + logOdds[first[x]][second[y]];
        best = Math.max(best, run);
        diagonal = y - x;
      }
    }
    return best;
  }

  /** Whether the best such score among so many cells may be chance. */
  static boolean isChance(double score, double cells) {
    return score < StrictMath.log(cells) + BEYOND_CHANCE;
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
