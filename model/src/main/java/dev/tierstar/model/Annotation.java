package dev.tierstar.model;

/**
 * One piece of an alignment's Stockholm markup.
 *
 * @param row the row that it is about, counted from 0, or {@link #ALL_ROWS}
 * @param feature its tag, such as {@code AC} or {@code SS_cons}
 * @param byColumn whether the text has a character for each column, as in {@code #=GC} and {@code
 *     #=GR} lines
 */
public record Annotation(int row, String feature, boolean byColumn, String text) {
  /** The row of what is about the whole alignment, as {@code #=GF} and {@code #=GC} lines are. */
  public static final int ALL_ROWS = -1;
}
