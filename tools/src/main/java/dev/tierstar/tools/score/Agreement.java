package dev.tierstar.tools.score;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.model.Alignment;
import dev.tierstar.model.Alphabet;
import dev.tierstar.model.InputException;
import dev.tierstar.tools.output.AlignmentPage;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Where an alignment has a reference's pairs of residues, and where it has lost them. */
public final class Agreement {
  /** So many rows, and so many stretches, are named. */
  private static final int WORST = 5;

  /** A stretch goes on over fewer columns than this that lose nothing. */
  private static final int BREAK = 3;

  /** A row's pairs are those of its residues, and its recall the share of them that are found. */
  public record Row(String name, double pairRecall, long pairsLost) {}

  /** Columns count from 1. A lost pair counts half in the column of each of its residues. */
  public record Stretch(int first, int last, double pairRecall, long pairsLost) {}

  private final List<Placed> rows;
  private final Accuracy accuracy;

  /** By row and residue: the share of its partners that share its column; NaN if it has none. */
  private final float[][] shares;

  // The residues' partners in the reference, and those of them that are found.
  private final Tally byRow;
  private final Tally byColumn;

  @SuppressWarnings("ArrayRecordComponent")
  private record Tally(long[] wanted, long[] found) {
    Tally(int size) {
      this(new long[size], new long[size]);
    }

    void add(int at, int partners, int together) {
      wanted[at] += partners;
      found[at] += together;
    }

    long lost(int from, int to) {
      return sum(wanted, from, to) - sum(found, from, to);
    }

    double recall(int from, int to) {
      return sum(found, from, to) / (double) sum(wanted, from, to);
    }

    private static long sum(long[] counts, int from, int to) {
      return Arrays.stream(counts, from, to).sum();
    }
  }

  /** With {@code coreOnly}, only the reference's columns that have a letter in upper case count. */
  public Agreement(SharedRows shared, int columns, boolean coreOnly) {
    this.rows = shared.found();
    this.shares = rows.stream().map(row -> new float[row.columns().length]).toArray(float[][]::new);
    this.byRow = new Tally(rows.size());
    this.byColumn = new Tally(columns);
    Stream.of(shares).forEach(own -> Arrays.fill(own, Float.NaN));
    int[] landed = new int[columns + 1];
    // By column: its residues that are in the reference's columns which count.
    long[] judged = new long[columns];
    int counted = 0;
    int whole = 0;
    for (int[] members : columnsOf(shared.reference(), coreOnly)) {
      int partners = members.length / 2 - 1;
      for (int at = 0; at < members.length; at += 2) {
        landed[columnOf(members, at) + 1]++;
      }
      landed[0] = 1;
      for (int at = 0; at < members.length; at += 2) {
        int column = columnOf(members, at);
        int together = landed[column + 1] - 1;
        shares[members[at]][members[at + 1]] = together / (float) partners;
        byRow.add(members[at], partners, together);
        if (column >= 0) {
          byColumn.add(column, partners, together);
          judged[column]++;
        }
      }
      counted += partners > 0 ? 1 : 0;
      whole += partners > 0 && landed[columnOf(members, 0) + 1] > partners ? 1 : 0;
      for (int at = 0; at < members.length; at += 2) {
        landed[columnOf(members, at) + 1] = 0;
      }
    }
    long made = LongStream.of(judged).map(residues -> residues * (residues - 1)).sum();
    this.accuracy =
        new Accuracy(
            counted == 0 ? 1 : byRow.recall(0, rows.size()),
            made == 0 ? 1 : LongStream.of(byRow.found).sum() / (double) made,
            counted == 0 ? 1 : whole / (double) counted);
  }

  public Accuracy accuracy() {
    return accuracy;
  }

  public List<Row> worstRows() {
    return worst().stream()
        .map(
            i ->
                new Row(
                    rows.get(i).sequence().name(), byRow.recall(i, i + 1), byRow.lost(i, i + 1)))
        .toList();
  }

  public List<Stretch> worstStretches() {
    List<Stretch> all = new ArrayList<>();
    int[] losing =
        IntStream.range(0, byColumn.wanted.length)
            .filter(at -> byColumn.lost(at, at + 1) > 0)
            .toArray();
    for (int first = 0, last = 0; last < losing.length; last++) {
      if (last + 1 == losing.length || losing[last + 1] - losing[last] > BREAK) {
        int from = losing[first];
        int to = losing[last] + 1;
        all.add(
            new Stretch(
                from + 1, to, byColumn.recall(from, to), (byColumn.lost(from, to) + 1) / 2));
        first = last + 1;
      }
    }
    return all.stream()
        .sorted(Comparator.comparingLong(each -> -each.pairsLost))
        .limit(WORST)
        .toList();
  }

  /** Returns the alignment's page, shaded by what it has found. */
  AlignmentPage page(Alignment alignment, Alphabet alphabet) {
    List<List<Double>> byResidue =
        new ArrayList<>(
            Collections.nCopies(
                alignment.rows().size(), Collections.nCopies(alignment.columns(), Double.NaN)));
    IntStream.range(0, rows.size()).forEach(i -> byResidue.set(rows.get(i).row(), sharesOf(i)));
    AlignmentPage.Shading shading =
        new AlignmentPage.Shading(
            "agreement",
            "A residue's agreement is the share of its partners in the reference that are in its column here, and a column's is that of all its residues. Misplaced residues are paler, and those that the reference does not judge are not.",
            IntStream.range(0, alignment.columns())
                .mapToObj(at -> byColumn.recall(at, at + 1))
                .toList(),
            byResidue);
    List<Integer> first = worst().stream().map(i -> rows.get(i).row()).toList();
    return new AlignmentPage(alignment, alphabet, shading, new BitSet(), first);
  }

  /** Returns a view by column, which is made only if the row is drawn. */
  private List<Double> sharesOf(int row) {
    return new AbstractList<>() {
      private final Map<Integer, Double> known = new HashMap<>();

      @Override
      public Double get(int column) {
        if (known.isEmpty()) {
          int[] columns = rows.get(row).columns();
          for (int x = 0; x < columns.length; x++) {
            known.put(columns[x], (double) shares[row][x]);
          }
        }
        return known.getOrDefault(column, Double.NaN);
      }

      @Override
      public int size() {
        return byColumn.wanted.length;
      }
    };
  }

  private List<Integer> worst() {
    return IntStream.range(0, rows.size())
        .filter(i -> byRow.found[i] < byRow.wanted[i])
        .boxed()
        .sorted(Comparator.comparingDouble(i -> byRow.found[i] / (double) byRow.wanted[i]))
        .limit(WORST)
        .toList();
  }

  private int columnOf(int[] members, int at) {
    return rows.get(members[at]).columns()[members[at + 1]];
  }

  /** Returns the columns that count, each as its residues' rows and positions in turn. */
  private static List<int[]> columnsOf(List<Placed> reference, boolean coreOnly) {
    int width =
        1
            + reference.stream()
                .mapToInt(row -> row.columns()[row.columns().length - 1])
                .max()
                .orElse(0);
    IntArrayList[] members =
        Stream.generate(IntArrayList::new).limit(width).toArray(IntArrayList[]::new);
    BitSet core = new BitSet();
    for (int row = 0; row < reference.size(); row++) {
      Placed own = reference.get(row);
      for (int x = 0; x < own.columns().length; x++) {
        members[own.columns()[x]].add(row, x);
        if (!coreOnly || Character.isUpperCase(own.sequence().residues().charAt(x))) {
          core.set(own.columns()[x]);
        }
      }
    }
    if (core.isEmpty()) {
      throw new InputException("the reference has no core: none of its letters is in upper case");
    }
    return core.stream().mapToObj(column -> members[column].toArray()).toList();
  }
}
