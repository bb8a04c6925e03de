package dev.tierstar.model.library;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A sparse matrix for each pair of sequences, kept by residue. Immutable.
 *
 * <p>The residues of all sequences are <em>numbered</em> in one run. A <em>block</em> holds the
 * entries of a few neighbouring residues of one sequence with all other sequences, each as two
 * ints: the partner's number, and the value. So whatever goes along an alignment needs one block of
 * each sequence at a time, and the rest can be on disk.
 */
public final class PairMatrices {
  /** The ints of an entry. */
  public static final int ENTRY = 2;

  /** The residues of a block. */
  private static final int BLOCK = 32;

  /** So many entries are quicker to read through than to search. */
  private static final int SHORT_ROW = 8;

  /** Gives the matrix of a pair whose first sequence is the earlier. */
  public interface Source {
    SparseMatrix of(int first, int second);
  }

  private final int sequences;

  /** By sequence: the number of its first residue. The last is their count. */
  private final int[] offsets;

  /**
   * By sequence and position. A block begins with where each of its residues' entries with each
   * sequence start.
   */
  private final Shelf.Item[][] blocks;

  private final Extent extent;

  /** The range of some values, zero included, and the ints that hold them. */
  private record Extent(int least, int largest, long ints) {
    static final Extent NONE = new Extent(0, 0, 0);

    Extent and(Extent other) {
      return new Extent(
          Math.min(least, other.least), Math.max(largest, other.largest), ints + other.ints);
    }
  }

  private PairMatrices(int[] offsets, Shelf.Item[][] blocks, Extent extent) {
    this.sequences = blocks.length;
    this.offsets = offsets;
    this.blocks = blocks;
    this.extent = extent;
  }

  /** On one thread, pairs are asked for by their first sequence and then by their second. */
  public static PairMatrices of(int sequences, Shelf shelf, Workers workers, Source source) {
    Builder builder = new Builder(sequences, shelf);
    workers.forEachPair(
        sequences, (first, second) -> builder.put(first, second, source.of(first, second)));
    return builder.build(workers);
  }

  public int sequences() {
    return sequences;
  }

  /** Returns the number of a sequence's first residue, or past the last sequence their count. */
  public int offset(int sequence) {
    return offsets[sequence];
  }

  public int length(int sequence) {
    return offsets[sequence + 1] - offsets[sequence];
  }

  /** Returns the block that holds residue x of a sequence. */
  public int[] block(int sequence, int x) {
    return blocks[sequence][x / BLOCK].get();
  }

  /**
   * Returns where in its block the entries of residue x with a sequence start. They rise by number,
   * and end where those with the next sequence start, which the last sequence has too.
   */
  public int start(int[] block, int x, int second) {
    return block[x % BLOCK * sequences + second];
  }

  public int get(int first, int x, int second, int y) {
    int[] block = block(first, x);
    int number = offsets[second] + y;
    int at = start(block, x, second);
    int end = start(block, x, second + 1);
    while (end - at > SHORT_ROW * ENTRY) {
      int middle = at + (end - at) / (2 * ENTRY) * ENTRY;
      at = block[middle] <= number ? middle : at;
      end = block[middle] <= number ? end : middle;
    }
    int value = 0;
    for (; at < end; at += ENTRY) {
      value = block[at] == number ? block[at + 1] : value;
    }
    return value;
  }

  /** Returns the sum of the values of residue x with a sequence. */
  public long sum(int first, int x, int second) {
    int[] block = block(first, x);
    long sum = 0;
    for (int at = start(block, x, second); at < start(block, x, second + 1); at += ENTRY) {
      sum += block[at + 1];
    }
    return sum;
  }

  /** Makes the matrix of two different sequences, in either order. */
  public SparseMatrix matrix(int first, int second) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(length(first), length(second));
    for (int x = 0; x < length(first); x++) {
      int[] block = block(first, x);
      for (int at = start(block, x, second); at < start(block, x, second + 1); at += ENTRY) {
        matrix.add(x, block[at] - offsets[second], block[at + 1]);
      }
    }
    return matrix.build();
  }

  /** Returns the least value, which is never above zero. */
  public int least() {
    return extent.least;
  }

  public int largest() {
    return extent.largest;
  }

  /** Returns the size of the blocks. */
  public long bytes() {
    return Integer.BYTES * extent.ints;
  }

  /** Frees its room on the shelf. It must not be read again. */
  public void drop() {
    Stream.of(blocks).flatMap(Stream::of).forEach(Shelf.Item::drop);
  }

  /** Starts the matrix of two of some sequences. */
  static SparseMatrix.Builder builder(List<Sequence> sequences, int first, int second) {
    return new SparseMatrix.Builder(
        sequences.get(first).residues().length(), sequences.get(second).residues().length());
  }

  /** Gathers the matrices of all pairs. Any number of threads may put them at once. */
  public static final class Builder {
    private final int sequences;
    private final Shelf shelf;
    private final Shelf.Item[][] pairs;
    private final int[] lengths;
    private final int[] offsets;

    public Builder(int sequences, Shelf shelf) {
      this.sequences = sequences;
      this.shelf = shelf;
      this.pairs = new Shelf.Item[sequences][sequences];
      this.lengths = new int[sequences];
      this.offsets = new int[sequences + 1];
    }

    /** Takes the matrix of a pair whose first sequence is the earlier. */
    public void put(int first, int second, SparseMatrix matrix) {
      lengths[first] = matrix.rows();
      lengths[second] = matrix.columns();
      pairs[first][second] = shelf.keep(matrix.toArray());
    }

    public PairMatrices build(Workers workers) {
      Arrays.setAll(offsets, i -> i == 0 ? 0 : offsets[i - 1] + lengths[i - 1]);
      Shelf.Item[][] blocks = new Shelf.Item[sequences][];
      Extent[] extents = new Extent[sequences];
      workers.forEach(sequences, own -> extents[own] = shelve(own, blocks));
      for (int first = 0; first < sequences; first++) {
        Arrays.stream(pairs[first], first + 1, sequences).forEach(Shelf.Item::drop);
      }
      return new PairMatrices(offsets, blocks, Stream.of(extents).reduce(Extent.NONE, Extent::and));
    }

    private Extent shelve(int own, Shelf.Item[][] blocks) {
      SparseMatrix[] matrices = new SparseMatrix[sequences];
      for (int other = 0; other < sequences; other++) {
        matrices[other] =
            other == own
                ? new SparseMatrix.Builder(lengths[own], 0).build()
                : other > own
                    ? SparseMatrix.of(pairs[own][other].get())
                    : SparseMatrix.of(pairs[other][own].get()).transposed();
      }
      blocks[own] = new Shelf.Item[(lengths[own] + BLOCK - 1) / BLOCK];
      Extent all = Extent.NONE;
      for (int from = 0; from < lengths[own]; from += BLOCK) {
        int[] block = blockOf(matrices, from, Math.min(lengths[own], from + BLOCK));
        blocks[own][from / BLOCK] = shelf.keep(block);
        all = all.and(extentOf(block));
      }
      return all;
    }

    private int[] blockOf(SparseMatrix[] matrices, int from, int to) {
      int at = (to - from) * sequences + 1;
      int size = at;
      for (SparseMatrix matrix : matrices) {
        size += ENTRY * (matrix.start(to) - matrix.start(from));
      }
      int[] block = new int[size];
      int index = 0;
      for (int x = from; x < to; x++) {
        for (int other = 0; other < sequences; other++) {
          block[index++] = at;
          SparseMatrix matrix = matrices[other];
          for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
            block[at++] = offsets[other] + matrix.column(entry);
            block[at++] = matrix.value(entry);
          }
        }
      }
      block[index] = at;
      return block;
    }

    private static Extent extentOf(int[] block) {
      int least = 0;
      int largest = 0;
      for (int at = block[0]; at < block.length; at += ENTRY) {
        least = Math.min(least, block[at + 1]);
        largest = Math.max(largest, block[at + 1]);
      }
      return new Extent(least, largest, block.length);
    }
  }
}
