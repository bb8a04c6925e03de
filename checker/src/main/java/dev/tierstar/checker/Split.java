package dev.tierstar.checker;

import static dev.tierstar.checker.Verdict.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A path between a claim's points, some of whose columns are said to be certain. */
final class Split {
  /**
   * {@code detours} is by two blocks: the least excess for another slot of the one in the other.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Column(boolean isCertain, int[] point, byte[] move, long[][] detours) {}

  final List<Column> columns = new ArrayList<>();
  private final long depth;

  /** By block and position: the column that leaves it. */
  private final Column[][] leaving;

  Split(Tokens in, Claim claim, int unit) {
    this.depth = in.expect("depth").number(0, Integer.MAX_VALUE) * unit;
    this.leaving = IntStream.of(claim.to()).mapToObj(Column[]::new).toArray(Column[][]::new);
    int[] at = claim.from().clone();
    while (in.accept("column")) {
      Column column =
          new Column(in.integer(0, 1) == 1, at.clone(), new byte[at.length], new long[at.length][]);
      for (int block = 0; block < at.length; block++) {
        if (in.integer(0, at[block] < claim.to()[block] ? 1 : 0) == 1) {
          column.move[block] = 1;
          column.detours[block] = new long[at.length];
          Arrays.fill(column.detours[block], depth);
          column.detours[block][block] = 0;
          leaving[block][at[block]++] = column;
        }
      }
      require(!Arrays.equals(at, column.point), "a column has only gaps");
      columns.add(column);
    }
    require(Arrays.equals(at, claim.to()), "the columns do not have the claim's residues");
  }

  /** Says whether a relaxation settles the claim. If not, it must show the columns certain. */
  boolean settles(Relaxation relaxation) {
    require(relaxation.limits.isEmpty(), "a split takes pairs alone");
    long gap = relaxation.gap(depth, this::findDetours);
    for (int at = 0; at < columns.size() && gap >= 0; at++) {
      require(
          !columns.get(at).isCertain || holds(columns.get(at), gap),
          "column " + at + " is not certain");
    }
    return gap < 0;
  }

  private void findDetours(Table pair) {
    pair.walk(
        Math.min(Table.UNLIMITED, pair.optimum + depth),
        (cell, move, reach, through) -> {
          for (int side = 0; side < 2; side++) {
            int own = pair.term.get(side);
            int other = pair.term.get(1 - side);
            if ((move >> (1 - side) & 1) == 1) {
              Column column = leaving[own][cell[1 + side]];
              if (column.point[other] != cell[2 - side] || column.move[other] != move / 3) {
                long[] detours = column.detours[own];
                detours[other] = Math.min(detours[other], through - pair.optimum);
              }
            }
          }
          return true;
        });
  }

  /**
   * A path without the column moves another block past all its parts, or parts some b from any a
   * that is chosen. Each of the rest is then parted from one of those two.
   */
  private static boolean holds(Column column, long gap) {
    int[] in = IntStream.range(0, column.move.length).filter(i -> column.move[i] == 1).toArray();
    return IntStream.range(0, column.move.length)
            .allMatch(j -> column.move[j] == 1 || sum(column, in, j, j) > gap)
        && IntStream.of(in)
            .anyMatch(
                a ->
                    IntStream.of(in)
                        .allMatch(
                            b -> b == a || sum(column, in, a, b) > gap - column.detours[b][a]));
  }

  private static long sum(Column column, int[] in, int a, int b) {
    return IntStream.of(in)
        .mapToLong(i -> Math.min(column.detours[i][a], column.detours[i][b]))
        .reduce(0, Math::addExact);
  }
}
