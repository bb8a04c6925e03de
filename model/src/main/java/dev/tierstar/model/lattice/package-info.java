/**
 * An alignment problem as a shortest path through a lattice. Internal.
 *
 * <p>A point has one position per sequence. A move is the set of sequences that advance, as a bit
 * mask, and makes one column; a path is an array of moves. The package knows nothing of bounds or
 * of searching.
 */
@NullMarked
package dev.tierstar.model.lattice;

import org.jspecify.annotations.NullMarked;
