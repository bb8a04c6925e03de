package dev.tierstar.storage.record;

/**
 * The shape of a record: some words of key, then some words of value.
 *
 * <p>Records are ordered word by word, as signed numbers. Of several with one key only the first in
 * that order counts, so a search that puts g first among the values keeps the least g.
 */
public record Layout(int keyWords, int valueWords) {
  public Layout {
    if (keyWords < 1 || valueWords < 1) {
      throw new IllegalArgumentException("a record needs a key and a value");
    }
  }

  public int width() {
    return keyWords + valueWords;
  }

  /**
   * Copies a record to another array. For the usual widths a call or a loop costs more than the
   * copy, so those take their first three words and their last three, which may overlap.
   */
  public static void copy(long[] source, int from, long[] target, int to, int width) {
    if (width < 3 || width > 6) {
      System.arraycopy(source, from, target, to, width);
    } else {
      copyThree(source, from, target, to);
      copyThree(source, from + width - 3, target, to + width - 3);
    }
  }

  private static void copyThree(long[] source, int from, long[] target, int to) {
    target[to] = source[from];
    target[to + 1] = source[from + 1];
    target[to + 2] = source[from + 2];
  }
}
