package dev.tierstar.cluster;

import java.util.List;

/** All that has been sent to one key range. */
interface Inbox {
  /** Returns the states waiting in a layer. */
  List<Parcel> live(int layer);

  /** Returns what the expansion of a layer kept for the walk back. */
  List<Parcel> finished(int layer);
}
