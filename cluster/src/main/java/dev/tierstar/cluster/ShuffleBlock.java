package dev.tierstar.cluster;

import java.io.Serializable;
import java.util.List;

/**
 * Packed blocks on their way from the task that made them.
 *
 * <p>The counts travel with the data, and not in accumulators, so that a retried task counts once.
 *
 * @param ahead how many layers on the records belong; 0 for the finished records of the layer
 *     itself
 * @param range the key range that they are for
 */
@SuppressWarnings("ArrayRecordComponent")
record ShuffleBlock(int ahead, int range, byte[] pack, long expanded, long generated)
    implements Serializable {
  static List<byte[]> packs(List<ShuffleBlock> blocks) {
    return blocks.stream().map(ShuffleBlock::pack).toList();
  }
}
