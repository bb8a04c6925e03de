package dev.tierstar.engine.upperbound;

import dev.tierstar.model.lattice.Problem;
import java.util.Arrays;

/** An alignment of some of the sequences. */
final class Profile {
  final long rows;
  final long[] moves;

  /** For each place between columns, from before the first: the rows whose gaps are end gaps. */
  final long[] ends;

  /** Takes the given rows of a path, less the columns in which they all have gaps. */
  Profile(Problem problem, long[] path, long rows) {
    this.rows = rows;
    this.moves = Arrays.stream(path).map(move -> move & rows).filter(move -> move != 0).toArray();
    this.ends = new long[moves.length + 1];

    int[] point = new int[problem.size()];

    ends[0] = rows;
    for (int column = 0; column < moves.length; column++) {
      ends[column + 1] = ends[column] & ~moves[column];
      for (long rest = moves[column]; rest != 0; rest &= rest - 1) {
        int row = Long.numberOfTrailingZeros(rest);
        point[row]++;
        ends[column + 1] |= point[row] == problem.length(row) ? 1L << row : 0;
      }
    }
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
