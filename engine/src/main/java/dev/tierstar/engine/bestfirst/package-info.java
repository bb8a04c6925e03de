/**
 * The best-first algorithms: A*, PEA*, sparse-memory A*, PE2A* and PA-Star. Internal.
 *
 * <p>They know regions and tables, but not tiers; and bounds, but not how they are built.
 */
@NullMarked
package dev.tierstar.engine.bestfirst;

import org.jspecify.annotations.NullMarked;
