/**
 * Blocks: rows that keep their columns among themselves, and so are one dimension of a lattice.
 * Internal.
 *
 * <p>The package knows where the rows have gaps, and what those cost. It knows no letter and no
 * weight.
 */
@NullMarked
package dev.tierstar.model.blocks;

import org.jspecify.annotations.NullMarked;
