package dev.tierstar.engine.proof;

import dev.tierstar.heuristics.Witness;
import dev.tierstar.model.lattice.Pricing;
import dev.tierstar.model.lattice.Problem;
import dev.tierstar.model.lattice.Profile;
import dev.tierstar.model.lattice.Stretch;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Where a problem divides. After a certain column the state is known, the gaps that it leaves open
 * included, so the two sides are separate problems. Each run of uncertain columns, with the certain
 * one after it, is a part.
 */
final class Cuts {
  private final BitSet certainLayers = new BitSet();
  private final List<Step.Part> parts = new ArrayList<>();
  private final long cost;
  private final Profile best;
  private final BitSet certain;

  /** Takes the best alignment of a problem, and those of its columns that are certain. */
  Cuts(Problem problem, Profile best, BitSet certain) {
    this.best = best;
    this.certain = certain;
    Stretch whole = problem.stretch();
    long[] running = Pricing.runningCosts(problem, best);
    // Without opening costs a state is just a point.
    boolean affine = problem.largestOpening() > 0;
    int[] from = whole.from();
    int[] point = from.clone();
    long before = whole.before();
    int first = 0;
    int layer = whole.firstLayer();
    for (int column = 0; column < best.columns(); column++) {
      certainLayers.set(layer, certain.get(column));
      layer += best.residuesIn(column);
      best.visit(column, point, (sequence, position) -> {});
      boolean last = column == best.columns() - 1;
      if (last || certain.get(column)) {
        if (!certain.get(first)) {
          long end = last ? whole.last() : affine ? best.path()[column] : Stretch.ANY_MOVE;
          Stretch part = new Stretch(from, before, point.clone(), end);
          // A part that is all of the problem has its base cost too.
          long earlier = part.layers() == whole.layers() ? 0 : running[first];
          parts.add(new Step.Part(part, running[column + 1] - earlier));
        }
        from = point.clone();
        before = affine ? best.path()[column] : before;
        first = column + 1;
      }
    }
    this.cost = running[best.columns()];
  }

  /** Returns the layers of the whole problem at which the certain columns start. */
  BitSet certainLayers() {
    return certainLayers;
  }

  List<Step.Part> parts() {
    return parts;
  }

  /** Returns what the alignment costs. */
  long cost() {
    return cost;
  }

  /** Returns the witness of a split: a relaxation's, unless that is empty, and then the columns. */
  int[] witness(Witness relaxation) {
    if (relaxation.isEmpty()) {
      return new int[0];
    }
    int[] line = new int[1 + best.sequences()];
    for (int column = 0; column < best.columns(); column++) {
      line[0] = certain.get(column) ? 1 : 0;
      for (int sequence = 0; sequence < best.sequences(); sequence++) {
        line[1 + sequence] = best.bit(column, sequence);
      }
      relaxation.line(Witness.Word.COLUMN, line);
    }
    return relaxation.toArray();
  }
}
