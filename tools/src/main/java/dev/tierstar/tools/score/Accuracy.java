package dev.tierstar.tools.score;

import dev.tierstar.model.InputException;
import dev.tierstar.model.lattice.Columns;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How much of a reference alignment another one has found.
 *
 * @param pairRecall the share of the reference's pairs of residues that also share a column here
 * @param columnScore the share of its columns of two or more residues that are here whole
 */
public record Accuracy(double pairRecall, double columnScore) {
  /** With {@code coreOnly}, only the reference's columns that have a letter in upper case count. */
  public static Accuracy of(SharedRows rows, boolean coreOnly) {
    List<String> wanted = rows.reference();
    if (coreOnly && wanted.stream().flatMapToInt(String::chars).noneMatch(Character::isUpperCase)) {
      throw new InputException("the reference has no core: none of its letters is in upper case");
    }
    int[][] columnOfResidue = rows.found().stream().map(Columns::ofResidues).toArray(int[][]::new);
    int[] next = new int[wanted.size()];
    long pairs = 0;
    long pairsFound = 0;
    int columns = 0;
    int columnsFound = 0;
    for (int column = 0; column < wanted.get(0).length(); column++) {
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
}
