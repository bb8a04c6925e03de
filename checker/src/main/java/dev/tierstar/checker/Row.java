package dev.tierstar.checker;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One sequence, with gaps.
 *
 * @param columns by residue: its column
 * @param taken by place: the residues before it
 * @param weights by later sequence and own residue: that one's residues, each with its weight
 */
@SuppressWarnings("ArrayRecordComponent")
public record Row(
    int number, String text, int[] columns, int[] taken, Map<Integer, int[][]> weights) {
  static Row of(int number, String text, Map<Integer, int[][]> weights) {
    int[] columns = IntStream.range(0, text.length()).filter(i -> text.charAt(i) != '-').toArray();
    int[] taken = new int[text.length() + 1];
    IntStream.of(columns).forEach(column -> taken[column + 1] = 1);
    Arrays.parallelPrefix(taken, Integer::sum);
    return new Row(number, text, columns, taken, weights);
  }

  boolean has(int column) {
    return column >= 0 && column < text.length() && text.charAt(column) != '-';
  }

  /** Whether a gap at a place is an end gap. */
  boolean isEnd(int place) {
    return taken[place] == 0 || taken[place] == columns.length;
  }
}
