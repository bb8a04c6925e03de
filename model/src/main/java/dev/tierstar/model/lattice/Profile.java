package dev.tierstar.model.lattice;

import dev.tierstar.model.blocks.Block;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An alignment of some of a problem's sequences, as the set of sequences that have a residue in
 * each column. No column is empty. Immutable.
 */
public final class Profile {
  /** A step of a join takes a column of the first profile, of the second, or of both. */
  public static final byte FIRST = 1;

  public static final byte SECOND = 2;
  public static final byte BOTH = FIRST | SECOND;

  private final int sequences;

  /** Each column takes this many words, with a bit for each of the problem's sequences. */
  private final int words;

  private final long[] bits;

  /** Takes a residue by its sequence and its position there. */
  public interface Residues {
    void accept(int sequence, int position);
  }

  private Profile(int sequences, long[] bits) {
    this.sequences = sequences;
    this.words = wordsFor(sequences);
    this.bits = bits;
  }

  /** Returns one of so many sequences, alone. */
  public static Profile of(int sequence, int length, int sequences) {
    int words = wordsFor(sequences);
    long[] bits = new long[words * length];
    for (int at = sequence / Long.SIZE; at < bits.length; at += words) {
      bits[at] = 1L << (sequence % Long.SIZE);
    }
    return new Profile(sequences, bits);
  }

  /** Returns sequences of some lengths, each from the first column on. */
  static Profile flushLeft(int[] lengths) {
    int columns = Arrays.stream(lengths).max().orElseThrow();
    int words = wordsFor(lengths.length);
    long[] bits = new long[words * columns];
    for (int sequence = 0; sequence < lengths.length; sequence++) {
      for (int column = 0; column < lengths[sequence]; column++) {
        bits[column * words + sequence / Long.SIZE] |= 1L << (sequence % Long.SIZE);
      }
    }
    return new Profile(lengths.length, bits);
  }

  /** Returns the alignment that a path stands for, or that gave these {@link #words}. */
  public static Profile ofPath(long[] path, int sequences) {
    return new Profile(sequences, path);
  }

  /** Returns the alignment that has, in each column, residues of some of so many sequences. */
  public static Profile of(List<BitSet> columns, int sequences) {
    int words = wordsFor(sequences);
    long[] bits = new long[words * columns.size()];
    for (int column = 0; column < columns.size(); column++) {
      long[] own = columns.get(column).toLongArray();
      System.arraycopy(own, 0, bits, column * words, own.length);
    }
    return new Profile(sequences, bits);
  }

  /**
   * Returns the alignment of some of so many sequences, from the columns of each one's residues.
   */
  static Profile of(List<Integer> rows, IntFunction<int[]> columnsOf, int columns, int sequences) {
    int words = wordsFor(sequences);
    long[] bits = new long[words * columns];
    for (int row : rows) {
      for (int column : columnsOf.apply(row)) {
        bits[column * words + row / Long.SIZE] |= 1L << (row % Long.SIZE);
      }
    }
    return new Profile(sequences, bits);
  }

  /** Returns each column in turn, as a word for each 64 sequences. */
  public long[] words() {
    return bits;
  }

  /** Returns the columns as moves, which only 64 sequences or fewer have. */
  public long[] path() {
    if (words > 1) {
      throw new IllegalStateException(sequences + " sequences have no lattice");
    }
    return bits;
  }

  /** Returns the number of the problem's sequences, in this profile or not. */
  public int sequences() {
    return sequences;
  }

  public int columns() {
    return bits.length / words;
  }

  /** Returns the sequences that have a residue in a column. */
  public BitSet column(int column) {
    return BitSet.valueOf(Arrays.copyOfRange(bits, column * words, (column + 1) * words));
  }

  /** Returns 1 if a sequence has a residue in a column, and else 0. */
  public int bit(int column, int sequence) {
    return (int) (bits[column * words + sequence / Long.SIZE] >>> (sequence % Long.SIZE)) & 1;
  }

  /** Returns the sequences that are in this profile. */
  public BitSet rows() {
    long[] rows = new long[words];
    for (int at = 0; at < bits.length; at += words) {
      for (int word = 0; word < words; word++) {
        rows[word] |= bits[at + word];
      }
    }
    return BitSet.valueOf(rows);
  }

  public int residuesIn(int column) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(bits[column * words + word]);
    }
    return count;
  }

  /** Returns the columns from one up to, but without, another. */
  public Profile slice(int from, int to) {
    return new Profile(sequences, Arrays.copyOfRange(bits, from * words, to * words));
  }

  /** Returns the columns of one or more profiles, in turn. */
  public static Profile concat(List<Profile> parts) {
    return new Profile(
        parts.get(0).sequences,
        parts.stream().flatMapToLong(part -> Arrays.stream(part.bits)).toArray());
  }

  /** Gives each residue of the column at a point, and moves the point past that column. */
  public void visit(int column, int[] point, Residues action) {
    for (int word = 0; word < words; word++) {
      for (long rest = bits[column * words + word]; rest != 0; rest &= rest - 1) {
        int sequence = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
        action.accept(sequence, point[sequence]++);
      }
    }
  }

  /** Returns the column of each residue of a sequence; none if it is not in this profile. */
  public int[] columnsOf(int sequence) {
    int[] found = new int[columns()];
    int count = 0;
    for (int column = 0, at = sequence / Long.SIZE; column < found.length; column++, at += words) {
      found[count] = column;
      count += (int) (bits[at] >>> (sequence % Long.SIZE)) & 1;
    }
    return Arrays.copyOf(found, count);
  }

  /** Returns some rows alone, less the columns in which they all have gaps. */
  public Profile only(BitSet rows) {
    long[] wanted = Arrays.copyOf(rows.toLongArray(), words);
    long[] kept = new long[bits.length];
    int size = 0;
    for (int at = 0; at < bits.length; at += words) {
      long any = 0;
      for (int word = 0; word < words; word++) {
        kept[size + word] = bits[at + word] & wanted[word];
        any |= kept[size + word];
      }
      size += any == 0 ? 0 : words;
    }
    return new Profile(sequences, Arrays.copyOf(kept, size));
  }

  /** Returns the alignment of rows that this alignment of blocks, from their starts, stands for. */
  Profile ofRows(List<Block> blocks, int rows) {
    int width = wordsFor(rows);
    long[] spelled = new long[width * columns()];
    for (int i = 0; i < blocks.size(); i++) {
      int[] columns = columnsOf(i);
      Block block = blocks.get(i);
      for (int member = 0; member < block.size(); member++) {
        int row = block.rows().get(member);
        for (int own : block.layouts().get(member)) {
          if (own < columns.length) {
            spelled[columns[own] * width + row / Long.SIZE] |= 1L << (row % Long.SIZE);
          }
        }
      }
    }
    return new Profile(rows, spelled);
  }

  /** Returns the steps that give this profile, if its other rows are joined with some. */
  public byte[] stepsWith(BitSet second) {
    long[] mask = Arrays.copyOf(second.toLongArray(), words);
    byte[] steps = new byte[columns()];
    for (int column = 0, at = 0; column < steps.length; column++) {
      for (int word = 0; word < words; word++, at++) {
        steps[column] |= (bits[at] & ~mask[word]) == 0 ? 0 : FIRST;
        steps[column] |= (bits[at] & mask[word]) == 0 ? 0 : SECOND;
      }
    }
    return steps;
  }

  /** Returns this profile and one of other rows as one, with a column for each step. */
  public Profile join(Profile second, byte[] steps) {
    long[] joined = new long[words * steps.length];
    for (int column = 0, at = 0, mine = 0, theirs = 0; column < steps.length; column++) {
      for (int word = 0; word < words; word++) {
        joined[at++] =
            ((steps[column] & FIRST) == 0 ? 0 : bits[mine++])
                | ((steps[column] & SECOND) == 0 ? 0 : second.bits[theirs++]);
      }
    }
    return new Profile(sequences, joined);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Profile profile
        && sequences == profile.sequences
        && Arrays.equals(bits, profile.bits);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bits);
  }

  private static int wordsFor(int sequences) {
    return (sequences + Long.SIZE - 1) / Long.SIZE;
  }
}
