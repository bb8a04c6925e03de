package dev.tierstar.heuristics.dual;

import com.carrotsearch.hppc.IntArrayList;
import dev.tierstar.model.lattice.Band;
import dev.tierstar.model.lattice.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * The bands of all pairs, as one table. For each pair it has the first x and the number of rows,
 * and then each row's first y and the y after its last.
 */
public final class BandRows {
  /** Takes the cells of one row. */
  public interface Visitor {
    void row(int x, int from, int to);
  }

  private BandRows() {}

  /** Passes on each row of one pair. */
  public static void forEach(int[] table, int pair, Visitor visitor) {
    int at = 0;
    for (int before = 0; before < pair; before++) {
      at += 2 + 2 * table[at + 1];
    }
    for (int row = 0; row < table[at + 1]; row++) {
      visitor.row(table[at] + row, table[at + 2 + 2 * row], table[at + 3 + 2 * row]);
    }
  }

  /** Puts bands whose rows count from a point in the store, and returns their table. */
  static long put(Decomposition decomposition, int[] origin, List<Band> bands) {
    IntArrayList table = new IntArrayList();
    for (int pair = 0; pair < bands.size(); pair++) {
      Band band = bands.get(pair);
      table.add(origin[decomposition.costs.get(pair).first()], band.rows());
      for (int x = 0; x < band.rows(); x++) {
        table.add(band.from(x), band.to(x));
      }
    }
    return decomposition.store.put(table.buffer, table.size());
  }

  /** Returns the bands of a whole problem. */
  public static List<Band> read(int[] table, Problem problem) {
    List<Band> bands = new ArrayList<>();
    for (int second = 1; second < problem.size(); second++) {
      for (int first = 0; first < second; first++) {
        int[] from = new int[problem.length(first) + 1];
        int[] to = new int[from.length];
        forEach(
            table,
            bands.size(),
            (x, least, end) -> {
              from[x] = least;
              to[x] = end;
            });
        bands.add(new Band(from, to));
      }
    }
    return bands;
  }
}
