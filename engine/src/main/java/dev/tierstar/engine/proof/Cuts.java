package dev.tierstar.engine.proof;

import com.carrotsearch.hppc.LongArrayList;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Stretch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Where a problem divides. After a certain column the state is known, the gaps that it leaves open
 * included, so the two sides are separate problems. There is one cut between each two runs of
 * uncertain columns.
 */
public final class Cuts {
  private final BitSet certainLayers = new BitSet();
  private final List<Stretch> stretches = new ArrayList<>();
  private final LongArrayList costs = new LongArrayList();

  /** Takes the best alignment of a problem, and those of its columns that are certain. */
  public Cuts(Problem problem, long[] path, BitSet certain) {
    this(problem, path, certain, false);
  }

  /** With {@code trimmed}, the rest of each run of certain columns is left out of the stretches. */
  Cuts(Problem problem, long[] path, BitSet certain, boolean trimmed) {
    Stretch whole = problem.stretch();
    long[] running = problem.runningCosts(path);
    int[] from = whole.from();
    int[] point = from.clone();
    long before = whole.before();
    int first = 0;
    int layer = whole.firstLayer();
    for (int column = 0; column < path.length; column++) {
      certainLayers.set(layer, certain.get(column));
      layer += Long.bitCount(path[column]);
      Problem.advance(point, path[column], 1);
      boolean last = column == path.length - 1;
      boolean closes = certain.get(column) && column > 0 && !certain.get(column - 1);
      if (last
          || (trimmed
              ? certain.get(column)
              : closes && certain.nextClearBit(column) < path.length)) {
        // Without opening costs a state is just a point.
        boolean affine = problem.largestOpening() > 0;
        if (!trimmed || certain.nextClearBit(first) <= column) {
          stretches.add(
              new Stretch(
                  from,
                  before,
                  point.clone(),
                  last ? whole.last() : affine ? path[column] : Stretch.ANY_MOVE));
          costs.add(running[column + 1] - running[first]);
        }
        from = point.clone();
        before = affine ? path[column] : before;
        first = column + 1;
      }
    }
  }

  /** Returns the layers of the whole problem at which the certain columns start. */
  public BitSet certainLayers() {
    return certainLayers;
  }

  public List<Stretch> stretches() {
    return stretches;
  }

  /** Returns what each stretch of the best alignment costs. */
  public long[] costs() {
    return costs.toArray();
  }
}
