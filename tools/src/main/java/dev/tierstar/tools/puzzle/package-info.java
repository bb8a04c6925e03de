/**
 * The 8-puzzle and the 15-puzzle. Internal.
 *
 * <p>It uses only the public packages, as a user's state space would.
 */
@NullMarked
package dev.tierstar.tools.puzzle;

import org.jspecify.annotations.NullMarked;
