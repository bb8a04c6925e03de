/**
 * The pairs' bound for problems that have blocks, or too many sequences for a lattice. Internal.
 *
 * <p>It knows nothing of searching.
 */
@NullMarked
package dev.tierstar.heuristics.blocks;

import org.jspecify.annotations.NullMarked;
