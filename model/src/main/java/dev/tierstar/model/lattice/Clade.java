package dev.tierstar.model.lattice;

import dev.tierstar.model.blocks.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Some aligned sequences, as one side of a join. Unlike a {@link Profile}, it takes in another in a
 * time that depends on that one's residues, and on neither its own nor the problem's.
 *
 * <p>To that end a residue names its column by a <em>label</em>, which stays as columns are put
 * before it. Clades that have no sequence in common can be used by different threads.
 */
public final class Clade {
  // By sequence, and shared by the clades of one alignment: its clade, and its residues' labels.
  private final @Nullable Clade[] homes;
  private final int[][] labels;

  private final List<Integer> rows;
  private int[] byLabel;

  // Each of these is made when it is first asked for.
  private @Nullable Shape shape;
  private @Nullable Composition composition;
  private @Nullable Listing listing;

  /** The residues by column: where each column's start, and each one's sequence and position. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Listing(int[] starts, int[] sequences, int[] positions) {}

  private Clade(@Nullable Clade[] homes, int[][] labels, List<Integer> rows, int[] byLabel) {
    this.homes = homes;
    this.labels = labels;
    this.rows = new ArrayList<>(rows);
    this.byLabel = byLabel;
    rows.forEach(row -> homes[row] = this);
  }

  /** Returns a clade for each sequence of a problem. */
  public static List<Clade> leavesOf(Problem problem) {
    Clade[] homes = new Clade[problem.size()];
    int[][] labels = new int[homes.length][];
    Map<Integer, int[]> byLength = new HashMap<>();
    Arrays.setAll(labels, row -> byLength.computeIfAbsent(problem.length(row), Clade::upTo));
    return IntStream.range(0, homes.length)
        .mapToObj(row -> new Clade(homes, labels, List.of(row), labels[row]))
        .toList();
  }

  public static Clade of(Profile profile) {
    int[][] labels = new int[profile.sequences()][];
    List<Integer> rows = profile.rows().stream().boxed().toList();
    rows.forEach(row -> labels[row] = profile.columnsOf(row));
    return new Clade(new Clade[labels.length], labels, rows, upTo(profile.columns()));
  }

  public List<Integer> rows() {
    return rows;
  }

  public int columns() {
    return byLabel.length;
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean has(int sequence) {
    return homes[sequence] == this;
  }

  /** Returns the column of a residue of one of its sequences, or -1 beyond those that it has. */
  public int columnOf(int sequence, int position) {
    int[] own = labels[sequence];
    return position >= 0 && position < own.length ? byLabel[own[position]] : -1;
  }

  /** Returns the column of each residue of one of its sequences. */
  public int[] columnsOf(int sequence) {
    return mapped(labels[sequence], byLabel);
  }

  /** Gives each residue of a column. */
  public void visit(int column, Profile.Residues action) {
    Listing all = listing != null ? listing : list();
    listing = all;
    for (int at = all.starts[column]; at < all.starts[column + 1]; at++) {
      action.accept(all.sequences[at], all.positions[at]);
    }
  }

  /**
   * Takes in another of the same {@linkplain #leavesOf leaves}, which must not be used again. The
   * steps have that one as their {@link Profile#FIRST}.
   */
  public void absorb(Clade other, byte[] steps) {
    int[] theirs = columnsTaking(steps, Profile.FIRST, other.columns());
    int[] mine = columnsTaking(steps, Profile.SECOND, columns());
    int[] joined = Arrays.copyOf(mapped(byLabel, mine), steps.length);
    for (int column = 0, label = columns(); column < steps.length; column++) {
      if (steps[column] == Profile.FIRST) {
        joined[label++] = column;
      }
    }
    int[] byColumn = new int[steps.length];
    for (int label = 0; label < joined.length; label++) {
      byColumn[joined[label]] = label;
    }
    int[] relabelled = mapped(mapped(other.byLabel, theirs), byColumn);
    for (int row : other.rows) {
      labels[row] = mapped(labels[row], relabelled);
      homes[row] = this;
    }
    rows.addAll(other.rows);
    byLabel = joined;
    listing = null;
    shape =
        shape == null || other.shape == null
            ? null
            : shape.joined(mine, other.shape, theirs, steps.length);
    composition =
        composition == null || other.composition == null
            ? null
            : other.composition.joined(composition, steps);
  }

  public Profile toProfile() {
    return Profile.of(rows, this::columnsOf, columns(), homes.length);
  }

  Shape shape(Supplier<Shape> fromRows) {
    shape = shape != null ? shape : fromRows.get();
    return shape;
  }

  Composition composition(Supplier<Composition> fromRows) {
    composition = composition != null ? composition : fromRows.get();
    return composition;
  }

  private Listing list() {
    int[] starts = new int[columns() + 1];
    for (int row : rows) {
      for (int label : labels[row]) {
        starts[byLabel[label]]++;
      }
    }
    for (int column = 1; column < starts.length; column++) {
      starts[column] += starts[column - 1];
    }
    Listing all = new Listing(starts, new int[starts[columns()]], new int[starts[columns()]]);
    for (int row : rows) {
      for (int x = 0; x < labels[row].length; x++) {
        int at = --starts[byLabel[labels[row][x]]];
        all.sequences[at] = row;
        all.positions[at] = x;
      }
    }
    return all;
  }

  private static int[] columnsTaking(byte[] steps, byte side, int count) {
    int[] columns = new int[count];
    for (int column = 0, taken = 0; taken < count; column++) {
      columns[taken] = column;
      taken += (steps[column] & side) == 0 ? 0 : 1;
    }
    return columns;
  }

  private static int[] mapped(int[] keys, int[] values) {
    int[] result = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      result[i] = values[keys[i]];
    }
    return result;
  }

  private static int[] upTo(int count) {
    return IntStream.range(0, count).toArray();
  }
}
