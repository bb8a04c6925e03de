package dev.tierstar.tools.score;

import dev.tierstar.model.Alignment;
import dev.tierstar.model.InputException;
import dev.tierstar.model.Sequence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * How much of a reference alignment another one has found.
 *
 * @param pairRecall the share of the reference's pairs of residues that also share a column here
 * @param columnScore the share of its columns of two or more residues that are here whole
 */
public record Accuracy(double pairRecall, double columnScore) {
  /** Compares rows by name; the reference may have more. Throws {@link InputException} if unfit. */
  public static Accuracy of(Alignment alignment, Alignment reference) {
    return of(alignment, reference, false);
  }

  /** As {@link #of}, over the reference's core: its columns that have a letter in upper case. */
  public static Accuracy ofCore(Alignment alignment, Alignment reference) {
    if (reference.rows().stream().flatMapToInt(String::chars).noneMatch(Character::isUpperCase)) {
      throw new InputException("the reference has no core: none of its letters is in upper case");
    }
    return of(alignment, reference, true);
  }

  private static Accuracy of(Alignment alignment, Alignment reference, boolean coreOnly) {
    List<String> wanted = matchingRows(alignment, reference);
    int[][] columnOfResidue =
        alignment.rows().stream().map(Accuracy::columns).toArray(int[][]::new);
    int[] next = new int[wanted.size()];
    long pairs = 0;
    long pairsFound = 0;
    int columns = 0;
    int columnsFound = 0;
    for (int column = 0; column < reference.columns(); column++) {
      Map<Integer, Integer> landed = new HashMap<>();
      int residues = 0;
      int together = 0;
      boolean counts = !coreOnly;
      for (int row = 0; row < next.length; row++) {
        char letter = wanted.get(row).charAt(column);
        if (letter != '-') {
          residues++;
          together += landed.merge(columnOfResidue[row][next[row]++], 1, Integer::sum) - 1;
          counts |= Character.isUpperCase(letter);
        }
      }
      if (counts && residues > 1) {
        pairs += (long) residues * (residues - 1) / 2;
        pairsFound += together;
        columns++;
        columnsFound += landed.size() == 1 ? 1 : 0;
      }
    }
    return pairs == 0
        ? new Accuracy(1, 1)
        : new Accuracy((double) pairsFound / pairs, (double) columnsFound / columns);
  }

  /** Of several rows with one name, each takes the first that has its residues. */
  private static List<String> matchingRows(Alignment alignment, Alignment reference) {
    List<Sequence> candidates = reference.sequences();
    Set<Integer> taken = new HashSet<>();
    List<String> rows = new ArrayList<>();
    for (Sequence sequence : alignment.sequences()) {
      int[] named =
          IntStream.range(0, candidates.size())
              .filter(i -> candidates.get(i).name().equals(sequence.name()))
              .toArray();
      int match =
          Arrays.stream(named)
              .filter(
                  i ->
                      candidates.get(i).residues().equalsIgnoreCase(sequence.residues())
                          && taken.add(i))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "the reference has "
                              + (named.length == 0 ? "no row named '" : "other residues for '")
                              + sequence.name()
                              + "'"));
      rows.add(reference.rows().get(match));
    }
    return rows;
  }

  private static int[] columns(String row) {
    return IntStream.range(0, row.length()).filter(column -> row.charAt(column) != '-').toArray();
  }
}
