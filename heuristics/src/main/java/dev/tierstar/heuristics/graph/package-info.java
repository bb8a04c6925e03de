/**
 * One triple's near-optimal paths as a sparse graph, and the passes over it. Internal.
 *
 * <p>It knows nothing of other triples, or of where the costs come from.
 */
@NullMarked
package dev.tierstar.heuristics.graph;

import org.jspecify.annotations.NullMarked;
