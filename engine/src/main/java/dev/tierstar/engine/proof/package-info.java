/**
 * What is proved of a problem by a relaxation: its pieces, their cases and their bounds. Internal.
 *
 * <p>It holds no policy. Whatever the schedule asks for, in whatever order, its bounds are true.
 */
@NullMarked
package dev.tierstar.engine.proof;

import org.jspecify.annotations.NullMarked;
