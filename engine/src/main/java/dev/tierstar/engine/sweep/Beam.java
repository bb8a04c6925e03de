package dev.tierstar.engine.sweep;

import dev.tierstar.model.lattice.Problem;
import dev.tierstar.storage.block.Cursor;
import dev.tierstar.storage.block.View;

/** Narrows a sweep to the most promising states of each layer, to find a good alignment fast. */
final class Beam {
  private static final int TIE_BITS = 12;

  private final int width;
  private final long margin;
  private final Layers layers;
  private final long[] ranks;

  Beam(Problem problem, Layers layers, int width) {
    this.width = width;
    this.layers = layers;
    this.margin = (long) problem.typicalGap() * (problem.size() - 1) / 2;
    this.ranks = new long[2 * width];
  }

  /**
   * Orders states by f, and breaks ties by a hash of the point, so that a plateau can be cut. No f
   * is further than {@link Expander#NO_LIMIT} from 0, so the shift loses nothing.
   */
  static long rank(long f, long pointWord) {
    return f << TIE_BITS | (pointWord * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - TIE_BITS);
  }

  /**
   * Returns the task that expands only the best states. Where the layer is full, successors much
   * worse than its worst would be cut from the next layers anyway, and are not generated.
   */
  LayerExpansion.Task narrow(int layer, long limit, View states) {
    if (states.records() <= width) {
      return LayerExpansion.Task.exact(layer, limit);
    }
    long worst = Long.MAX_VALUE;
    int size = 0;
    long pointMask = layers.keys.pointMask();
    for (Cursor cursor = states.cursor(); cursor.next(); ) {
      ranks[size] = rank(cursor.record()[layers.f], cursor.record()[0] & pointMask);
      size += ranks[size] < worst ? 1 : 0;
      if (size == ranks.length) {
        worst = keepBest(size);
        size = width;
      }
    }
    if (worst == Long.MAX_VALUE && size <= width) {
      // Only duplicates made the layer look full, and their number depends on the threads' timing.
      return LayerExpansion.Task.exact(layer, limit);
    }
    worst = keepBest(size);
    return new LayerExpansion.Task(layer, Math.min(limit, (worst >> TIE_BITS) + margin), worst, 0);
  }

  /** Moves the best ranks to the front, by Hoare's selection, and returns the worst of them. */
  private long keepBest(int size) {
    int wanted = Math.min(width, size) - 1;
    for (int low = 0, high = size - 1; low < high; ) {
      long pivot = ranks[wanted];
      int left = low;
      int right = high;
      while (left <= right) {
        if (ranks[left] < pivot) {
          left++;
        } else if (ranks[right] > pivot) {
          right--;
        } else {
          long swapped = ranks[left];
          ranks[left++] = ranks[right];
          ranks[right--] = swapped;
        }
      }
      low = right < wanted ? left : low;
      high = left > wanted ? right : high;
    }
    return ranks[wanted];
  }
}
