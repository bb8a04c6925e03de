package dev.tierstar.model.dna;

import dev.tierstar.model.InputException;
import dev.tierstar.model.text.Lines;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** One of NCBI's translation tables. */
public final class GeneticCode {
  /** The number of the standard code. */
  public static final int STANDARD = 1;

  private static final String BASES = "TCAG";

  /** The standard code, with codons in the order of {@link #BASES}. */
  private static final String AMINO_ACIDS =
      "FFLLSSSSYY**CC*WLLLLPPPPHHQQRRRRIIIMTTTTNNKKSSRRVVVVAAAADDEEGGGG";

  /** By table: each codon that it reads otherwise, and its amino acid. */
  private static final Map<Integer, String> DIFFERENCES =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry(1, ""),
              Map.entry(2, "TGA=W ATA=M AGA=* AGG=*"),
              Map.entry(3, "TGA=W CTT=T CTC=T CTA=T CTG=T ATA=M"),
              Map.entry(4, "TGA=W"),
              Map.entry(5, "TGA=W ATA=M AGA=S AGG=S"),
              Map.entry(6, "TAA=Q TAG=Q"),
              Map.entry(9, "TGA=W AAA=N AGA=S AGG=S"),
              Map.entry(10, "TGA=C"),
              Map.entry(11, ""),
              Map.entry(12, "CTG=S"),
              Map.entry(13, "TGA=W ATA=M AGA=G AGG=G"),
              Map.entry(14, "TAA=Y TGA=W AAA=N AGA=S AGG=S"),
              Map.entry(15, "TAG=Q"),
              Map.entry(16, "TAG=L"),
              Map.entry(21, "TGA=W ATA=M AAA=N AGA=S AGG=S"),
              Map.entry(22, "TCA=* TAG=L"),
              Map.entry(23, "TTA=*"),
              Map.entry(24, "TGA=W AGA=S AGG=K"),
              Map.entry(25, "TGA=G"),
              Map.entry(26, "CTG=A"),
              Map.entry(29, "TAA=Y TAG=Y"),
              Map.entry(30, "TAA=E TAG=E"),
              Map.entry(33, "TAA=Y TGA=W AGA=S AGG=K")));

  /** By IUPAC code: the bases that it allows, as bits in the order of {@link #BASES}. */
  private static final String CODES_BY_SET = "?TCYAWMHGKSBRDVN";

  private final char[] table = AMINO_ACIDS.toCharArray();
  private final Map<String, Character> known = new ConcurrentHashMap<>();

  /** Throws {@link InputException} unless there is a table of this number. */
  public GeneticCode(int number) {
    String differences = DIFFERENCES.get(number);
    if (differences == null) {
      throw new InputException(
          "there is no genetic code " + number + "; NCBI's numbers are " + DIFFERENCES.keySet());
    }
    for (String change : Lines.words(differences)) {
      table[
              change
                  .chars()
                  .limit(3)
                  .map(BASES::indexOf)
                  .reduce(0, (index, base) -> 4 * index + base)] =
          change.charAt(4);
    }
  }

  /**
   * Returns a codon's amino acid, or {@code *} for a stop. If its ambiguity codes allow several,
   * that is X.
   */
  char translate(String codon) {
    return known.computeIfAbsent(codon, this::lookUp);
  }

  private char lookUp(String codon) {
    int[] allowed =
        codon
            .toUpperCase(Locale.ROOT)
            .replace('U', 'T')
            .chars()
            .map(CODES_BY_SET::indexOf)
            .toArray();
    char found = 0;
    for (int index = 0; index < table.length; index++) {
      // A letter that is no code has the index -1, which allows every base.
      if (((allowed[0] >> (index / 16))
              & (allowed[1] >> (index / 4 % 4))
              & (allowed[2] >> (index % 4))
              & 1)
          != 0) {
        found = found == 0 || found == table[index] ? table[index] : 'X';
      }
    }
    return found;
  }
}
