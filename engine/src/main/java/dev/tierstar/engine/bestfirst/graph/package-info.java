/**
 * The graph as a best-first search sees it, and what all forms of such a search share. Internal.
 *
 * <p>It knows no one graph, and no one algorithm.
 */
@NullMarked
package dev.tierstar.engine.bestfirst.graph;

import org.jspecify.annotations.NullMarked;
