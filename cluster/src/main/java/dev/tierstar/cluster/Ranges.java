package dev.tierstar.cluster;

import dev.tierstar.engine.expand.StateKeys;
import dev.tierstar.model.lattice.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * How the layers of one epoch are cut into key ranges, one for each task.
 *
 * <p>A shuffle is written before its layer exists, so the cuts come from samples at the epoch's
 * start, and then follow the frontier down the lattice's diagonal. Any cuts give the same answer.
 */
final class Ranges implements Serializable {
  private static final long serialVersionUID = 1;

  /** One range for everything. */
  static final Ranges WHOLE = new Ranges(new long[0], 0, 0, 1);

  private final long[] cuts;
  private final int sampledLayer;
  private final long diagonalStep;
  private final int sequences;

  private Ranges(long[] cuts, int sampledLayer, long diagonalStep, int sequences) {
    this.cuts = cuts;
    this.sampledLayer = sampledLayer;
    this.diagonalStep = diagonalStep;
    this.sequences = sequences;
  }

  /** Returns ranges that share an epoch's live states about equally. There must be some. */
  static Ranges balanced(Epoch before, int count, Problem problem, StateKeys keys) {
    TreeMap<Long, Double> weights = new TreeMap<>();
    for (LayerFile layerFile : before.output().live()) {
      double each = layerFile.records() / (double) layerFile.samples().size();
      layerFile.samples().forEach(sample -> weights.merge(sample, each, Double::sum));
    }
    long[] cuts = new long[count - 1];
    Arrays.fill(cuts, weights.lastKey());
    double share = before.output().liveRecords() / (double) count;
    double passed = 0;
    int cut = 0;
    for (Map.Entry<Long, Double> sample : weights.entrySet()) {
      while (cut < cuts.length && passed >= share * (cut + 1)) {
        cuts[cut++] = sample.getKey();
      }
      passed += sample.getValue();
    }
    long[] step = new long[keys.words()];
    keys.successor(step, 0, problem.allMove(), step, 0);
    return new Ranges(cuts, before.end() + 1, step[0] & keys.pointMask(), problem.size());
  }

  int count() {
    return cuts.length + 1;
  }

  /**
   * Returns the first key word of each range of a layer but the first. No cut parts a point's
   * states.
   */
  long[] cuts(int layer) {
    long drift = diagonalStep * Math.round((layer - sampledLayer) / (double) sequences);
    return Arrays.stream(cuts).map(cut -> cut + drift).toArray();
  }
}
