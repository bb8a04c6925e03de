/**
 * A user's state space, as the graph of a best-first search or a sweep. Internal.
 *
 * <p>It trusts nothing that the space says, and knows no option and no file.
 */
@NullMarked
package dev.tierstar.engine.space.graph;

import org.jspecify.annotations.NullMarked;
