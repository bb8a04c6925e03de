package dev.tierstar.model.lattice;

import dev.tierstar.model.CostModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Prices the text of an alignment by counting what each column has, and so without its pairs. */
public final class ColumnCounts {
  private final CostModel costs;

  private final Map<Character, long[]> letters = new HashMap<>();

  // Of the column in hand: its residues, and what its gaps charge each to extend and to open.
  private long residues;
  private long extension;
  private long opening;

  // The same of the rows that stood as they do in the column before. Their pairs open no gap.
  private long keptResidues;
  private long keptOpening;

  private ColumnCounts(CostModel costs) {
    this.costs = costs;
  }

  public static long cost(List<String> rows, CostModel costs) {
    int[] left = rows.stream().mapToInt(row -> row.replace("-", "").length()).toArray();
    boolean[] begun = new boolean[left.length];
    long total = 0;
    for (int column = 0; column < rows.get(0).length(); column++) {
      ColumnCounts counts = new ColumnCounts(costs);
      for (int i = 0; i < left.length; i++) {
        String row = rows.get(i);
        boolean gap = row.charAt(column) == '-';
        boolean kept = column > 0 && gap == (row.charAt(column - 1) == '-');
        if (gap) {
          counts.addGap(!begun[i] || left[i] == 0, kept);
        } else {
          counts.addResidue(row.charAt(column), kept);
          begun[i] = true;
          left[i]--;
        }
      }
      total += counts.ofGaps(left.length) + counts.ofLetters();
    }
    return total;
  }

  private void addGap(boolean atEnd, boolean kept) {
    int open = atEnd ? costs.endGapOpen() : costs.gapOpen();
    extension += atEnd ? costs.endGapExtend() : costs.gapExtend();
    opening += open;
    keptOpening += kept ? open : 0;
  }

  private void addResidue(char letter, boolean kept) {
    letters.computeIfAbsent(letter, unused -> new long[1])[0]++;
    residues++;
    keptResidues += kept ? 1 : 0;
  }

  private long ofGaps(int rows) {
    long gaps = rows - residues;
    return residues * (extension + opening)
        - keptResidues * keptOpening
        + gaps * (gaps - 1) / 2 * costs.gapGap();
  }

  private long ofLetters() {
    long twice = 0;
    for (var one : letters.entrySet()) {
      for (var other : letters.entrySet()) {
        long pairs =
            one.getValue()[0]
                * (other.getValue()[0] - (one.getKey().equals(other.getKey()) ? 1 : 0));
        twice += pairs == 0 ? 0 : pairs * costs.matrix().cost(one.getKey(), other.getKey());
      }
    }
    return twice / 2;
  }
}
