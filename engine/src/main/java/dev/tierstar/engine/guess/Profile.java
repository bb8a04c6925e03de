package dev.tierstar.engine.guess;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.text.Letters;
import java.util.Arrays;

/** An alignment of some of the sequences, with what each column holds. */
final class Profile {
  final long rows;
  final long[] moves;

  /** For each place between columns, from before the first: the rows whose gaps are end gaps. */
  final long[] ends;

  /**
   * The letters of column c, each with its count above the low byte, from {@code firstLetter[c]}.
   */
  final int[] firstLetter;

  final int[] letters;

  /** Takes the given rows of a path, less the columns in which they all have gaps. */
  Profile(Problem problem, long[] path, long rows) {
    this.rows = rows;
    this.moves = Arrays.stream(path).map(move -> move & rows).filter(move -> move != 0).toArray();
    this.ends = new long[moves.length + 1];
    this.firstLetter = new int[moves.length + 1];
    IntArrayList found = new IntArrayList(moves.length);
    int[] point = new int[problem.size()];
    int[] place = new int[Letters.COUNT];
    Arrays.fill(place, -1);
    ends[0] = rows;
    for (int column = 0; column < moves.length; column++) {
      ends[column + 1] = ends[column] & ~moves[column];
      for (long rest = moves[column]; rest != 0; rest &= rest - 1) {
        int row = Long.numberOfTrailingZeros(rest);
        int letter = problem.codes(row)[point[row]++];
        if (place[letter] < firstLetter[column]) {
          place[letter] = found.size();
          found.add(letter);
        }
        found.buffer[place[letter]] += 1 << Byte.SIZE;
        ends[column + 1] |= point[row] == problem.length(row) ? 1L << row : 0;
      }
      firstLetter[column + 1] = found.size();
    }
    this.letters = found.buffer;
  }

  /** Returns one sequence alone. */
  static Profile of(Problem problem, int sequence) {
    long[] path = new long[problem.length(sequence)];
    Arrays.fill(path, 1L << sequence);
    return new Profile(problem, path, 1L << sequence);
  }

  int columns() {
    return moves.length;
  }
}
