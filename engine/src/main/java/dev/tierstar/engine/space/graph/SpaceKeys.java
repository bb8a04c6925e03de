package dev.tierstar.engine.space.graph;

import com.carrotsearch.hppc.BitMixer;
import dev.tierstar.engine.bestfirst.layout.Nodes;
import java.util.Arrays;

/**
 * How a space's states are stored. A state of one word, in a space without layers, is its own key.
 * Any other follows a word with its layer and a hash, since the store sorts and cuts by a key's
 * first word.
 *
 * @param parts the fewest buckets of each layer
 */
public record SpaceKeys(int words, boolean layered, int parts) {
  private static final int LAYER_SHIFT = 32;

  /**
   * Returns the records of an algorithm that needs some links. Nothing else here can find a parent.
   */
  public Nodes nodes(Nodes.Links needed) {
    return new Nodes(
        first() + words, needed == Nodes.Links.NONE ? Nodes.Links.ANCESTOR : needed, !layered);
  }

  /** Returns the state of a node. */
  public long[] state(long[] node) {
    return state(node, 0);
  }

  long[] state(long[] key, int at) {
    long[] state = new long[words];
    decode(key, at, state);
    return state;
  }

  public int layerOf(long[] key, int at) {
    return layered ? (int) (key[at] >>> LAYER_SHIFT) : 0;
  }

  /** Returns where the state begins in a key. */
  int first() {
    return layered || words > 1 ? 1 : 0;
  }

  void encode(long[] state, int layer, long[] key, int at) {
    if (first() > 0) {
      long hash = 0;
      for (long word : state) {
        hash = BitMixer.mix64(hash + word + 1);
      }
      key[at] = firstKey(layer) | hash >>> LAYER_SHIFT;
    }
    copy(state, 0, key, at + first(), words);
  }

  void decode(long[] key, int at, long[] state) {
    copy(key, at + first(), state, 0, words);
  }

  /** Writes the state that a node links to. */
  void decodeLinked(long[] node, int at, int link, long[] state) {
    state[0] = node[at + first()] - node[at + link + first()];
    for (int word = 1; word < words; word++) {
      state[word] = node[at + first() + word] - node[at + link + first() + word];
    }
  }

  static long firstKey(int layer) {
    return (long) layer << LAYER_SHIFT;
  }

  /** Most states are one word, for which a call or a loop costs more than the copy. */
  static void copy(long[] source, int from, long[] target, int to, int words) {
    if (words == 1) {
      target[to] = source[from];
    } else {
      System.arraycopy(source, from, target, to, words);
    }
  }

  static boolean same(long[] state, long[] other) {
    return state[0] == other[0] && (state.length == 1 || Arrays.equals(state, other));
  }
}
