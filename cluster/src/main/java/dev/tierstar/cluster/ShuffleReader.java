package dev.tierstar.cluster;

import java.util.List;

/** All that has been sent to one key range. */
interface ShuffleReader {
  /** Returns the states waiting in a layer. */
  List<ShuffleBlock> live(int layer);

  /** Returns what the expansion of a layer kept for the walk back. */
  List<ShuffleBlock> finished(int layer);
}
