/**
 * The lattice of an alignment, as the graph of a best-first search: its keys, its moves, and how
 * its nodes are packed in RAM. Internal.
 *
 * <p>It does not know in which order nodes are expanded.
 */
@NullMarked
package dev.tierstar.engine.bestfirst.lattice;

import org.jspecify.annotations.NullMarked;
