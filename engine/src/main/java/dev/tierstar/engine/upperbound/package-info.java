/**
 * Good alignments without proof: progressive alignment, refinement and beams. Internal.
 *
 * <p>It is told how much work to spend, and never raises the lower bound.
 */
@NullMarked
package dev.tierstar.engine.upperbound;

import org.jspecify.annotations.NullMarked;
