package dev.tierstar.model.blocks;

import java.util.List;

/**
 * Where some aligned rows have their residues, as far as the costs of gaps depend on that. A
 * <em>place</em> lies between two columns, and place 0 before the first.
 *
 * @param residues by column
 * @param kept by column: the rows that have a residue there and in the column before
 * @param begun by place: the rows that have a residue before it
 * @param unfinished by place: the rows that have a residue after it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Shape(int rows, int[] residues, int[] kept, int[] begun, int[] unfinished) {
  /** Returns the shape of some rows, each of which is given as the columns of its residues. */
  static Shape of(List<int[]> rows, int columns) {
    Shape shape = blank(rows.size(), columns);
    rows.forEach(row -> shape.addRow(row, false, false));
    return shape.summed();
  }

  /** Returns the shape of these rows and others, whose columns lie among so many. */
  public Shape joined(int[] mine, Shape other, int[] theirs, int columns) {
    Shape shape = blank(rows + other.rows, columns);
    shape.add(this, 0, mine);
    shape.add(other, 0, theirs);
    return shape.summed();
  }

  /** Returns a shape to be filled in, whose places at first hold only what changes at each. */
  public static Shape blank(int rows, int columns) {
    return new Shape(
        rows, new int[columns], new int[columns], new int[columns + 1], new int[columns + 1]);
  }

  /** Adds a row to this blank one. It may have more residues before these columns, and after. */
  public void addRow(int[] columns, boolean hasBegun, boolean goesOn) {
    for (int x = 0; x < columns.length; x++) {
      residues[columns[x]]++;
      kept[columns[x]] += x > 0 && columns[x - 1] == columns[x] - 1 ? 1 : 0;
    }
    begun[hasBegun ? 0 : columns[0] + 1]++;
    unfinished[0]++;
    unfinished[columns[columns.length - 1] + 1] -= goesOn ? 0 : 1;
  }

  /** Adds another shape's columns from one on, which lie in the given columns of this blank one. */
  void add(Shape part, int from, int[] columns) {
    begun[0] += part.begun[from];
    unfinished[0] += part.unfinished[from];
    for (int i = 0, x = from; i < columns.length; i++, x++) {
      int column = columns[i];
      residues[column] += part.residues[x];
      kept[column] += i > 0 && columns[i - 1] == column - 1 ? part.kept[x] : 0;
      begun[column + 1] += part.begun[x + 1] - part.begun[x];
      unfinished[column + 1] += part.unfinished[x + 1] - part.unfinished[x];
    }
  }

  /** Turns the changes at the places into counts. */
  public Shape summed() {
    for (int place = 1; place < begun.length; place++) {
      begun[place] += begun[place - 1];
      unfinished[place] += unfinished[place - 1];
    }
    return this;
  }
}
