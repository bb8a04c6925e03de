package dev.tierstar.model.library;

import dev.tierstar.model.Sequence;
import dev.tierstar.model.lattice.Clade;
import dev.tierstar.model.lattice.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A sparse matrix for each linked pair of sequences, kept by residue. Immutable.
 *
 * <p>The residues of all sequences are <em>numbered</em> in one run. A <em>block</em> holds the
 * entries of a few neighbouring residues of one sequence with all other sequences, each as two
 * ints: the partner's number, and the value. So whatever goes along an alignment needs one block of
 * each sequence at a time, and the rest can be on disk.
 */
public final class PairMatrices {
  /** The ints of an entry. */
  static final int ENTRY = 2;

  /** A block has 2 to this many residues. */
  private static final int BLOCK_BITS = 5;

  /** In a vast family it has more, since a store keeps some hundred bytes in RAM for each. */
  private static final int VAST_BLOCK_BITS = 9;

  /** So many entries are quicker to read through than to search. */
  private static final int SHORT_ROW = 8;

  /** Gives the matrix of a pair whose first sequence is the earlier. */
  public interface Source {
    SparseMatrix of(int first, int second);
  }

  interface Entries {
    void accept(int x, int y, int value);
  }

  private final Links links;

  /** By sequence: the number of its first residue. The last is their count. */
  private final int[] offsets;

  /**
   * By sequence and position. A block begins with where each of its residues' entries with each of
   * the sequence's circle start.
   */
  private final ArrayStore.Item[][] blocks;

  private final Extent extent;
  private final int blockBits;

  /** The range of some values, zero included, and the ints that hold them. */
  private record Extent(int least, int largest, long ints) {
    static final Extent NONE = new Extent(0, 0, 0);

    Extent and(Extent other) {
      return new Extent(
          Math.min(least, other.least), Math.max(largest, other.largest), ints + other.ints);
    }
  }

  private PairMatrices(Links links, int[] offsets, ArrayStore.Item[][] blocks, Extent extent) {
    this.links = links;
    this.offsets = offsets;
    this.blocks = blocks;
    this.extent = extent;
    this.blockBits = blockBits(links);
  }

  /** On one thread, pairs are asked for by their first sequence and then by their second. */
  public static PairMatrices of(int sequences, ArrayStore arrays, Workers workers, Source source) {
    return of(Links.all(sequences), new int[sequences], arrays, workers, source);
  }

  /** The same, for some pairs of sequences of the given lengths. */
  public static PairMatrices of(
      Links links, int[] lengths, ArrayStore arrays, Workers workers, Source source) {
    Builder builder = new Builder(links, lengths, arrays);
    links.forEach(workers, (first, second) -> builder.put(first, second, source.of(first, second)));
    return builder.build(workers);
  }

  public Links links() {
    return links;
  }

  public int sequences() {
    return blocks.length;
  }

  /** Returns the number of a sequence's first residue, or past the last sequence their count. */
  int offset(int sequence) {
    return offsets[sequence];
  }

  public int length(int sequence) {
    return offsets[sequence + 1] - offsets[sequence];
  }

  /** Returns the block that holds residue x of a sequence. */
  int[] block(int sequence, int x) {
    return blocks[sequence][x >> blockBits].get();
  }

  /**
   * Returns where in its block the entries of residue x of one sequence with another start. They
   * rise by number, and end where those with the next sequence start, which the last sequence has
   * too.
   */
  int start(int[] block, int first, int x, int second) {
    return block[index(first, x) + links.rank(first, second)];
  }

  /** Returns where in its block a residue has the starts for its circle. */
  int index(int sequence, int x) {
    return (x & ((1 << blockBits) - 1)) * links.circle(sequence).length;
  }

  public int get(int first, int x, int second, int y) {
    int[] block = block(first, x);
    int number = offsets[second] + y;
    int at = start(block, first, x, second);
    int end = start(block, first, x, second + 1);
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

  /** Makes the matrix of two different sequences, in either order. */
  public SparseMatrix matrix(int first, int second) {
    SparseMatrix.Builder matrix = new SparseMatrix.Builder(length(first), length(second));
    forEach(first, second, matrix::add);
    return matrix.build();
  }

  /** Returns the sums of the values between the columns of two clades. It reads the first's. */
  public SparseMatrix between(Clade first, Clade second) {
    SparseMatrix.Builder sums = new SparseMatrix.Builder(first.columns(), second.columns());
    for (int own : first.rows()) {
      for (int other : links.circle(own)) {
        if (second.has(other)) {
          forEach(
              own,
              other,
              (x, y, value) -> sums.add(first.columnOf(own, x), second.columnOf(other, y), value));
        }
      }
    }
    return sums.build();
  }

  /** Gives the entries of two different sequences, by row and column. */
  void forEach(int first, int second, Entries action) {
    int rank = links.rank(first, second);
    int rows = links.has(first, second) ? length(first) : 0;
    for (int x = 0; x < rows; x++) {
      int[] block = block(first, x);
      int index = index(first, x) + rank;
      for (int at = block[index]; at < block[index + 1]; at += ENTRY) {
        action.accept(x, block[at] - offsets[second], block[at + 1]);
      }
    }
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

  /** Frees its room in the array store. It must not be read again. */
  public void drop() {
    Stream.of(blocks).flatMap(Stream::of).forEach(ArrayStore.Item::drop);
  }

  public static int[] lengths(List<Sequence> sequences) {
    return sequences.stream().mapToInt(each -> each.residues().length()).toArray();
  }

  /** Starts the matrix of two of some sequences. */
  static SparseMatrix.Builder builder(List<Sequence> sequences, int first, int second) {
    return new SparseMatrix.Builder(
        sequences.get(first).residues().length(), sequences.get(second).residues().length());
  }

  private static int blockBits(Links links) {
    return links.sequences() > Grouping.VAST ? VAST_BLOCK_BITS : BLOCK_BITS;
  }

  /** Gathers the matrices of all linked pairs. Any number of threads may put them at once. */
  public static final class Builder {
    private final Links links;
    private final ArrayStore arrays;

    /** With a row for each residue of the earlier sequence. */
    private final LinkedMatrices pairs;

    private final int[] lengths;

    /** Only the lengths of sequences without a partner need be given. */
    public Builder(Links links, int[] lengths, ArrayStore arrays) {
      this.links = links;

      this.arrays = arrays;
      this.pairs = new LinkedMatrices(links, arrays);
      this.lengths = lengths.clone();
    }

    /** Takes the matrix of a pair whose first sequence is the earlier. */
    public void put(int first, int second, SparseMatrix matrix) {
      lengths[first] = matrix.rows();
      lengths[second] = matrix.columns();
      pairs.put(first, second, matrix);
    }

    public PairMatrices build(Workers workers) {
      return build(links, workers);
    }

    /** Returns the matrices of only some of the linked pairs. */
    public PairMatrices build(Links kept, Workers workers) {
      pairs.seal();
      Source either =
          (own, other) -> own < other ? pairs.get(own, other) : pairs.get(other, own).transposed();
      PairMatrices all =
          new Packer(kept, lengths, arrays, either)
              .pack(IntStream.range(0, lengths.length).toArray(), workers);
      pairs.drop();
      return all;
    }
  }

  /** Makes the blocks. Its source gives the matrix of a linked pair in either order. */
  public static final class Packer {
    private final Links links;
    private final int[] offsets;
    private final ArrayStore arrays;
    private final Source source;

    public Packer(Links links, int[] lengths, ArrayStore arrays, Source source) {
      this.links = links;
      this.arrays = arrays;
      this.source = source;
      this.offsets = new int[lengths.length + 1];
      Arrays.setAll(offsets, i -> i == 0 ? 0 : offsets[i - 1] + lengths[i - 1]);
    }

    /** Takes the sequences in the order that suits the source. */
    public PairMatrices pack(int[] order, Workers workers) {
      ArrayStore.Item[][] blocks = new ArrayStore.Item[order.length][];
      Extent[] extents = new Extent[order.length];
      workers.forEach(
          order.length, order.length, turn -> extents[turn] = pack(order[turn], blocks));
      return new PairMatrices(
          links, offsets, blocks, Stream.of(extents).reduce(Extent.NONE, Extent::and));
    }

    private Extent pack(int own, ArrayStore.Item[][] blocks) {
      int[] circle = links.circle(own);
      int length = offsets[own + 1] - offsets[own];
      int residues = 1 << blockBits(links);
      SparseMatrix[] matrices = new SparseMatrix[circle.length];
      Arrays.setAll(
          matrices,
          rank ->
              circle[rank] == own
                  ? new SparseMatrix.Builder(length, 0).build()
                  : source.of(own, circle[rank]));
      blocks[own] = new ArrayStore.Item[(length + residues - 1) / residues];
      Extent all = Extent.NONE;
      for (int from = 0; from < length; from += residues) {
        int[] block = blockOf(circle, matrices, from, Math.min(length, from + residues));
        blocks[own][from / residues] = arrays.keep(block);
        all = all.and(extentOf(block));
      }
      return all;
    }

    private int[] blockOf(int[] circle, SparseMatrix[] matrices, int from, int to) {
      int at = (to - from) * circle.length + 1;
      int size = at;
      for (SparseMatrix matrix : matrices) {
        size += ENTRY * (matrix.start(to) - matrix.start(from));
      }
      int[] block = new int[size];
      int index = 0;
      for (int x = from; x < to; x++) {
        for (int rank = 0; rank < circle.length; rank++) {
          block[index++] = at;
          SparseMatrix matrix = matrices[rank];
          for (int entry = matrix.start(x); entry < matrix.start(x + 1); entry++) {
            block[at++] = offsets[circle[rank]] + matrix.column(entry);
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
