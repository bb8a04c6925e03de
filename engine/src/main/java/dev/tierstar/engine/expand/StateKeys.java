package dev.tierstar.engine.expand;

import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/**
 * Packs a state into a key: one long where it fits, and several where it does not.
 *
 * <p>From the top, the fields are the layer, the position in each sequence but the last (which the
 * layer implies), and the move. No field spans two words. So keys sort by point, and a move adds a
 * constant to each word.
 */
public final class StateKeys {
  private static final int WORD_BITS = Long.SIZE - 1;
  private static final int MAX_TABLED = 10;

  private final int sequences;
  private final long allMove;
  private final int words;

  /** By field: 0 is the layer, then come the sequences; the move is last. */
  private final int[] word;

  private final int[] shift;
  private final long[] mask;
  private final long moveMask;
  private final boolean countsLayers;

  /** By move: what it adds to a key of one word whose move is cleared; empty if not tabled. */
  private final long[] steps;

  private StateKeys(Problem problem, int layerBits, boolean countsLayers, boolean withMove) {
    this.sequences = problem.size();
    this.allMove = problem.allMove();
    this.countsLayers = countsLayers;
    this.word = new int[sequences + 1];
    this.shift = new int[sequences + 1];
    this.mask = new long[sequences + 1];
    int[] used = new int[sequences + 2];
    int current = 0;
    for (int field = 0; field <= sequences; field++) {
      int bits =
          field == 0
              ? layerBits
              : field < sequences ? bitsFor(problem.length(field - 1)) : withMove ? sequences : 0;
      current += used[current] + bits > WORD_BITS ? 1 : 0;
      used[current] += bits;
      word[field] = current;
      shift[field] = used[current];
      mask[field] = bits == 0 ? 0 : -1L >>> (Long.SIZE - bits);
    }
    Arrays.setAll(shift, field -> used[word[field]] - shift[field]);
    this.words = current + 1;
    this.moveMask = mask[sequences];
    long[] tabled = new long[words == 1 && sequences <= MAX_TABLED ? 1 << sequences : 0];
    for (int move = 0; move < tabled.length; move++) {
      add(move, tabled, move);
    }
    this.steps = tabled;
  }

  /**
   * Returns keys for regions that each hold one layer, or a few in a row. The layer field is left
   * at zero, and has room to {@link #tag} a key with its place among those few.
   */
  public static StateKeys withinLayers(Problem problem, int tagBits) {
    return new StateKeys(problem, tagBits, false, true);
  }

  /** Returns keys that hold the whole layer, and sort by it. */
  public static StateKeys acrossLayers(Problem problem, boolean withMove) {
    return new StateKeys(problem, bitsFor(problem.lastLayer()), true, withMove);
  }

  public int words() {
    return words;
  }

  /** Returns the bits of the first word that belong to the point. */
  public long pointMask() {
    return words == 1 ? ~moveMask : -1L;
  }

  /** Returns the bits of the last word that belong to the move. */
  public long moveMask() {
    return moveMask;
  }

  /** Returns the greatest first word that a key of a layer can have. */
  public long lastIn(int layer) {
    return tag(layer) | ((1L << shift[0]) - 1);
  }

  /** Writes a state's key at {@code at}. */
  public void encode(int[] point, long move, long[] key, int at) {
    Arrays.fill(key, at, at + words, 0);
    long layer = point[sequences - 1];
    for (int i = 0; i < sequences - 1; i++) {
      key[at + word[i + 1]] |= (long) point[i] << shift[i + 1];
      layer += point[i];
    }
    key[at] |= countsLayers ? tag(layer) : 0;
    key[at + words - 1] |= move & moveMask;
  }

  /** Unpacks the point of a key that is in the given layer. */
  public void decode(long[] key, int at, int layer, int[] point) {
    int rest = layer;
    for (int i = 0; i < sequences - 1; i++) {
      point[i] = (int) (key[at + word[i + 1]] >>> shift[i + 1] & mask[i + 1]);
      rest -= point[i];
    }
    point[sequences - 1] = rest;
  }

  /** Returns the state of a key that is in the given layer. */
  public State state(long[] key, int at, int layer, long g) {
    int[] point = new int[sequences];
    decode(key, at, layer, point);
    return new State(point, move(key, at), g);
  }

  /** Returns the layer field of a key's first word. */
  public int layer(long firstWord) {
    return (int) (firstWord >>> shift[0]);
  }

  /** Returns a first word with the low bits of a layer in its layer field. */
  public long tag(long layer) {
    return (layer & mask[0]) << shift[0];
  }

  /** Returns a key's move; where keys hold none, the move that leaves no gap open. */
  public long move(long[] key, int at) {
    return moveMask == 0 ? allMove : key[at + words - 1] & moveMask;
  }

  public boolean samePoint(long[] key, int at, long[] other, int otherAt) {
    int last = words - 1;
    return ((key[at + last] ^ other[otherAt + last]) & ~moveMask) == 0
        && (last == 0 || Arrays.equals(key, at, at + last, other, otherAt, otherAt + last));
  }

  /** Writes the key of the state that a move leads to from the point of another key. */
  public void successor(long[] key, int at, long move, long[] target, int targetAt) {
    if (steps.length > 0) {
      target[targetAt] = (key[at] & ~moveMask) + steps[(int) move];
    } else {
      System.arraycopy(key, at, target, targetAt, words);
      target[targetAt + words - 1] &= ~moveMask;
      add(move, target, targetAt);
    }
  }

  private void add(long move, long[] key, int at) {
    for (long rest = move & allMove >>> 1; rest != 0; rest &= rest - 1) {
      int field = Long.numberOfTrailingZeros(rest) + 1;
      key[at + word[field]] += 1L << shift[field];
    }
    key[at] += countsLayers ? tag(Long.bitCount(move)) : 0;
    key[at + words - 1] |= move & moveMask;
  }

  private static int bitsFor(int largest) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
  }
}
