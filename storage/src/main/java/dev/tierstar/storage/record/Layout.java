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
}
