package dev.tierstar.model;

import dev.tierstar.model.text.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Sum-of-pairs costs with Altschul's quasi-natural affine gaps. Lower is better.
 *
 * <p>In each column, each pair of rows pays the matrix's cost for two residues, {@code gapGap} for
 * two gaps, and {@code gapExtend} for a residue and a gap. The last also pays {@code gapOpen},
 * unless the previous column has a residue and a gap in those same two rows. A gap with no residue
 * before it in its row, or none after it, pays the end costs instead.
 */
public record CostModel(
    SubstitutionMatrix matrix,
    int gapOpen,
    int gapExtend,
    int endGapOpen,
    int endGapExtend,
    int gapGap) {
  /** The largest magnitude of any one cost. */
  public static final int MAX_COST = Limits.MAX_COST;

  /** The names that {@link #preset} takes. */
  public static final List<String> PRESETS =
      List.of("protein", "dna", "pe2a", "pastar", "pastar-dna", "accurate", "trace");

  /** Throws {@link InputException} unless each gap cost lies from 0 to {@link #MAX_COST}. */
  public CostModel {
    check("gap-open", gapOpen);
    check("gap-extend", gapExtend);
    check("end-gap-open", endGapOpen);
    check("end-gap-extend", endGapExtend);
    check("gap-gap", gapGap);
  }

  /**
   * Returns the classic costs for proteins: BLOSUM62, with gaps at 11 + 1 and end gaps at 5 + 1.
   */
  public static CostModel protein() {
    return new CostModel(builtIn("BLOSUM62"), 11, 1, 5, 1, 0);
  }

  /**
   * Returns the classic costs for DNA and RNA: NUC44, with gaps at 16 + 4 and end gaps at 8 + 2.
   */
  public static CostModel dna() {
    return new CostModel(builtIn("NUC44"), 16, 4, 8, 2, 0);
  }

  /** Returns {@link #protein} or {@link #dna}, whichever suits the letters. */
  public static CostModel suiting(List<Sequence> sequences) {
    return Alphabet.of(sequences) == Alphabet.DNA ? dna() : protein();
  }

  /**
   * Returns one of the {@link #PRESETS}. Under {@code trace} only a {@link Library} counts. Under
   * {@code accurate} an aligner computes the library itself.
   *
   * @throws InputException for any other name
   */
  public static CostModel preset(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "protein" -> protein();
      case "dna" -> dna();
      case "pe2a" -> new CostModel(dayhoff("34 - 2 x PAM250-1978", 34, 2), 80, 33, 80, 33, 0);
      case "pastar" -> new CostModel(dayhoff("17 - PAM250-1978", 17, 1), 0, 30, 0, 30, 30);
      case "pastar-dna" -> new CostModel(mismatches(), 0, 2, 0, 2, 2);
      case "accurate" -> new CostModel(blind("posteriors"), 0, 2, 0, 1, 0);
      case "trace" -> new CostModel(blind("no matrix"), 0, 0, 0, 0, 0);
      default ->
          throw new InputException(
              "unknown preset '" + name + "'; choose from " + String.join(", ", PRESETS));
    };
  }

  /** Returns these gap costs with another matrix. */
  public CostModel withMatrix(SubstitutionMatrix other) {
    return new CostModel(other, gapOpen, gapExtend, endGapOpen, endGapExtend, gapGap);
  }

  private static SubstitutionMatrix builtIn(String name) {
    return SubstitutionMatrix.named(name).orElseThrow();
  }

  private static SubstitutionMatrix dayhoff(String name, int offset, int factor) {
    return builtIn("PAM250-1978").rescaled(name, offset, factor);
  }

  /** Every letter counts as the unknown one, and pairs for nothing. */
  private static SubstitutionMatrix blind(String name) {
    return SubstitutionMatrix.ofCosts(name, Alphabet.PROTEIN, "X", new int[1][1]);
  }

  private static SubstitutionMatrix mismatches() {
    String letters = "ABCDEFGHIJKLMNOPQRSTVWXYZ";
    int[][] costs = new int[letters.length()][letters.length()];
    for (int i = 0; i < costs.length; i++) {
      Arrays.fill(costs[i], 1);
      costs[i][i] = 0;
    }
    return SubstitutionMatrix.ofCosts("mismatches", Alphabet.DNA, letters, costs);
  }

  private static void check(String name, int cost) {
    if (cost < 0 || cost > MAX_COST) {
      throw new InputException(name + " is a cost from 0 to " + MAX_COST + ", not " + cost);
    }
  }
}
