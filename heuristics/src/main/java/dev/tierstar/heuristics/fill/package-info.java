/**
 * The three-way recurrence, with a plain kernel and a vector one. Internal.
 *
 * <p>It fills the rows that it is given. It knows nothing of which cells a table needs, or of where
 * they are kept.
 */
@NullMarked
package dev.tierstar.heuristics.fill;

import org.jspecify.annotations.NullMarked;
