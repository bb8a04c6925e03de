package dev.tierstar.model;

import dev.tierstar.model.lattice.Columns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;

/**
 * A small problem with alignments to keep, and its plain twin: a search of every alignment of its
 * rows that keeps them.
 */
public final class KeptBlocks {
  public final Instance instance;
  public final List<Alignment> kept = new ArrayList<>();
  public final List<Sequence> added = new ArrayList<>();

  /** By block: its columns, as moves of the rows. */
  private final List<long[]> blocks = new ArrayList<>();

  /** Makes random alignments of the first rows of an instance, and leaves the others free. */
  public KeptBlocks(Instance instance, Random random) {
    this.instance = instance;
    List<Sequence> rows = instance.sequences();
    for (int from = 0, size; from < rows.size(); from += size) {
      boolean keeps = from == 0 || (added.isEmpty() && random.nextBoolean());
      size = Math.min(rows.size() - from, keeps ? random.nextInt(from == 0 ? 2 : 1, 4) : 1);
      Instance part = new Instance(rows.subList(from, from + size), instance.costs());
      long[] path = new BruteForce(part).randomPath(random);
      int shift = from;
      blocks.add(LongStream.of(path).map(move -> move << shift).toArray());
      if (keeps) {
        kept.add(part.problem().alignment(path));
      } else {
        added.add(rows.get(from));
      }
    }
  }

  /** Returns the least cost of an alignment that keeps the blocks. */
  public long optimum(BruteForce plain) {
    return rest(
        plain, new int[blocks.size()], new int[instance.sequences().size()], -1L, new HashMap<>());
  }

  /** Whether an alignment of all rows has the columns of each kept one. */
  public boolean areKeptIn(Alignment alignment) {
    int from = 0;
    for (Alignment own : kept) {
      int to = from + own.rows().size();
      Alignment part = new Alignment(own.headers(), alignment.rows().subList(from, to));
      if (!Columns.compact(part).equals(own)) {
        return false;
      }
      from = to;
    }
    return true;
  }

  private long rest(
      BruteForce plain, int[] taken, int[] point, long before, Map<String, Long> known) {
    String state = Arrays.toString(taken) + before;
    if (!known.containsKey(state)) {
      long open = 0;
      for (int i = 0; i < taken.length; i++) {
        open |= taken[i] < blocks.get(i).length ? 1L << i : 0;
      }
      long least = open == 0 ? 0 : Long.MAX_VALUE;
      for (long chosen = open; chosen != 0; chosen = (chosen - 1) & open) {
        long move = 0;
        for (int i = 0; i < taken.length; i++) {
          move |= (chosen >>> i & 1) == 1 ? blocks.get(i)[taken[i]] : 0;
        }
        long rest =
            rest(
                plain, BruteForce.after(taken, chosen), BruteForce.after(point, move), move, known);
        least = Math.min(least, plain.column(point, before, move) + rest);
      }
      known.put(state, least);
    }
    return known.get(state);
  }
}
