package dev.tierstar.heuristics.dense;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.heuristics.TableStore;
import dev.tierstar.heuristics.fill.Row;

/**
 * A lower bound on finishing from each state of a triple's band. It is filled from the last x to
 * the first, and then read from the first to the last. One serves one thread.
 */
public final class SuffixTable {
  /** What {@link #rest} returns outside the band. It leaves room to add a path's cost. */
  public static final int NOWHERE = Row.NOWHERE;

  private static final int ROW_INTS = 4;

  private final FillPages pages;

  /** For each row: its first z, its length, its page, and where it starts in that. */
  private final IntArrayList rows = new IntArrayList();

  // By x: its greatest y, whose row is the plane's first; and the numbers of its rows.
  private int[] top = new int[0];
  private int[] firstRow = new int[0];
  private int[] rowCount = new int[0];
  private int filling;
  private boolean affine;
  private int shift;

  // The selected row.
  private int[] page = new int[0];
  private int start;
  private int from;
  private int length;

  /** Beyond {@code bytes}, the table goes to the store. */
  public SuffixTable(TableStore store, long bytes) {
    this.pages = new FillPages(store, bytes);
  }

  /** Makes a row the one that {@link #rest} reads, and says whether it has any cells. */
  public boolean select(int x, int y) {
    int down = top[x] - y;
    if (down < 0 || down >= rowCount[x]) {
      return false;
    }
    int[] index = rows.buffer;
    int at = ROW_INTS * (firstRow[x] + down);
    from = index[at];
    length = index[at + 1];
    if (length == 0) {
      return false;
    }
    page = pages.read(index[at + 2]);
    start = index[at + 3];
    return true;
  }

  /** Returns a bound on finishing from a cell of the selected row, after a move into it. */
  public int rest(int z, int move) {
    int along = z - from;
    if (along < 0 || along >= length) {
      return NOWHERE;
    }
    int extras = affine ? page[start + length + along] : 0;
    return page[start + along]
        + ((extras >>> (Row.STATE_BITS * move) & Row.MAX_STATE_EXTRA) << shift);
  }

  /** Says that no x below this will be read again. */
  public void passed(int x) {
    if (rowCount[x] > 0) {
      pages.forgetAfter(rows.get(ROW_INTS * (firstRow[x] + rowCount[x] - 1) + 2));
    }
  }

  /** Removes what went to the store. The table cannot be read after this. */
  public void release() {
    pages.forgetAfter(-1);
  }

  void clear(int xs, int zs, boolean withExtras, int extraShift) {
    pages.clear(2 * zs);
    rows.elementsCount = 0;
    top = new int[xs + 1];
    firstRow = new int[xs + 1];
    rowCount = new int[xs + 1];
    affine = withExtras;
    shift = extraShift;
  }

  /** Starts the rows of an x, which then come by falling y. */
  void startPlane(int x, int firstY) {
    filling = x;
    top[x] = firstY;
    firstRow[x] = rows.size() / ROW_INTS;
  }

  /** Adds an interval of a row that starts at z. */
  void add(Row row, int z, int first, int end) {
    int count = end - first;
    int at = pages.append(affine ? 2 * count : count);
    int[] target = pages.read(pages.last());
    System.arraycopy(row.least, first, target, at, count);
    if (affine) {
      System.arraycopy(row.extras, first, target, at + count, count);
    }
    rows.add(z + first, count);
    rows.add(pages.last(), at);
    rowCount[filling]++;
  }
}
