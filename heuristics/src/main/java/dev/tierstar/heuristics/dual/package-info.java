/**
 * The bound of all triples, and the dual decomposition that moves cost between them. Internal.
 *
 * <p>It knows nothing of the octree, or of when another round is worth its time.
 */
@NullMarked
package dev.tierstar.heuristics.dual;

import org.jspecify.annotations.NullMarked;
