/**
 * The best-first algorithms: A*, PEA*, sparse-memory A*, PE2A*, PA-Star and frontier search.
 * Internal.
 *
 * <p>They know regions and tables, but not tiers; and graphs, but no one graph.
 */
@NullMarked
package dev.tierstar.engine.bestfirst;

import org.jspecify.annotations.NullMarked;
