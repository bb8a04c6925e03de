/**
 * Good alignments without proof: progressive alignment, and refinement. Internal.
 *
 * <p>They give the search its first upper bound, and many sequences their answer. The package knows
 * nothing of lower bounds or of the store.
 */
@NullMarked
package dev.tierstar.engine.guess;

import org.jspecify.annotations.NullMarked;
