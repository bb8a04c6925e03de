/**
 * Best-first search with its lists in the store, and delayed duplicate detection. Internal.
 *
 * <p>It knows regions, but not tiers, and no one graph.
 */
@NullMarked
package dev.tierstar.engine.bestfirst.external;

import org.jspecify.annotations.NullMarked;
