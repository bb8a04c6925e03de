/**
 * Optimal paths through any state space: describe a {@link dev.tierstar.engine.space.StateSpace},
 * and give it to a {@link dev.tierstar.engine.space.Solver}. Public: programs may rely on this
 * package, and on none below it.
 *
 * <p>It never prints, and never exits.
 */
@NullMarked
package dev.tierstar.engine.space;

import org.jspecify.annotations.NullMarked;
