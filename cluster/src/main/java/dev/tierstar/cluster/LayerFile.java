package dev.tierstar.cluster;

import java.io.Serializable;
import java.util.List;

/**
 * One layer's packed blocks of one key range, in a file. The component names are part of the
 * format.
 *
 * @param file relative to the checkpoint directory
 * @param first the least first key word, and {@code last} the greatest
 * @param leastF of a live layer
 * @param samples of a live layer: evenly spaced first key words
 */
record LayerFile(
    int layer,
    String file,
    long offset,
    int length,
    long crc32c,
    long records,
    long first,
    long last,
    long leastF,
    List<Long> samples)
    implements Serializable {}
