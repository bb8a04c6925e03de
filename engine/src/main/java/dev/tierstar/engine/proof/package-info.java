/**
 * What is proved of a problem. Nothing else raises a lower bound, reduces, splits or branches.
 * Internal.
 *
 * <p>It holds no policy. Whatever the schedule asks for, in whatever order, its bounds are true.
 */
@NullMarked
package dev.tierstar.engine.proof;

import org.jspecify.annotations.NullMarked;
