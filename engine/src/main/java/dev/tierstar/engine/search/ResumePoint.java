package dev.tierstar.engine.search;

/**
 * Where an algorithm can take up its work again, given the store's regions as they are.
 *
 * @param kind how the regions' records are to be read; each algorithm has its own
 * @param limit the greatest f that it keeps
 * @param beamWidth for a beam, the states that it keeps a layer; otherwise 0
 * @param layer for a sweep, the layer that it is in
 * @param fromKey for a sweep, the first key word of that layer that may not be done
 * @param work for a sweep, its work so far, in rough nanoseconds
 */
public record ResumePoint(
    String kind, long limit, int beamWidth, int layer, long fromKey, long work) {}
