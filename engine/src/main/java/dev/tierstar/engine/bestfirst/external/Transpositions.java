package dev.tierstar.engine.bestfirst.external;

import com.carrotsearch.hppc.BitMixer;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import java.util.Arrays;

/** Some of the nodes that one thread has met. A node takes the place of any other with its hash. */
final class Transpositions {
  private static final int MOST = 1 << 18;

  private final Nodes nodes;

  /** The words of an entry: a key, and the complement of g, which is never 0. */
  private final int width;

  private final long[] entries;
  private final int mask;

  Transpositions(Nodes nodes, long bytes) {
    this.nodes = nodes;
    this.width = nodes.g + 1;
    int capacity =
        (int) Long.highestOneBit(Math.max(1, Math.min(MOST, bytes / (Long.BYTES * (long) width))));
    this.entries = new long[capacity * width];
    this.mask = capacity - 1;
  }

  int capacity() {
    return mask + 1;
  }

  /** Notes a node, unless its state is known to have been reached as well before; says which. */
  boolean add(long[] words, int at) {
    int entry = entryOf(words[at]);
    long g = words[at + nodes.g];
    if (entries[entry] == words[at] && isNoDearer(entry, words, at)) {
      return false;
    }
    entries[entry] = words[at];
    for (int word = 1; word < nodes.g; word++) {
      entries[entry + word] = words[at + word];
    }
    entries[entry + nodes.g] = ~g;
    return true;
  }

  private boolean isNoDearer(int entry, long[] words, int at) {
    long noted = entries[entry + nodes.g];
    return noted != 0
        && ~noted <= words[at + nodes.g]
        && Arrays.equals(entries, entry + 1, entry + nodes.g, words, at + 1, at + nodes.g);
  }

  private int entryOf(long key) {
    return ((int) BitMixer.mix64(key) & mask) * width;
  }
}
