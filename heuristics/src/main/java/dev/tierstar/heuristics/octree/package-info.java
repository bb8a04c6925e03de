/**
 * Triples' tables that keep only the faces of boxes, and fill the rest on demand. Internal.
 *
 * <p>It knows nothing of shared costs.
 */
@NullMarked
package dev.tierstar.heuristics.octree;

import org.jspecify.annotations.NullMarked;
