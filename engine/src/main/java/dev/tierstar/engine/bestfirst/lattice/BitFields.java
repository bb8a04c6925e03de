package dev.tierstar.engine.bestfirst.lattice;

import dev.tierstar.storage.memory.NodeTable;
import dev.tierstar.storage.record.Layout;

/** Deals out the bits of a table's values, in fields that are no wider than they have to be. */
final class BitFields {
  /** Some bits of one word of each record. */
  record Field(int word, int shift, long mask) {
    long get(NodeTable table, int slot) {
      return table.get(slot, word) >>> shift & mask;
    }

    void set(NodeTable table, int slot, long value) {
      table.set(slot, word, (table.get(slot, word) & ~(mask << shift)) | value << shift);
    }
  }

  private final int keyWords;
  private int valueWords = 1;
  private int used;

  BitFields(int keyWords) {
    this.keyWords = keyWords;
  }

  /** Adds a field for the unsigned numbers from 0 to this one. */
  Field upTo(long largest) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(largest);
    // The table has the top bit of the first word.
    if (used + bits >= Long.SIZE) {
      valueWords++;
      used = 0;
    }
    used += bits;
    return new Field(
        keyWords + valueWords - 1, used - bits, bits == 0 ? 0 : -1L >>> (Long.SIZE - bits));
  }

  /** Returns the shape of a record that has the fields added so far. */
  Layout layout() {
    return new Layout(keyWords, valueWords);
  }
}
