/**
 * Libraries: weights for pairings of residues, as a source of pair costs and in T-Coffee's format.
 * Internal.
 *
 * <p>It does not know where weights come from.
 */
@NullMarked
package dev.tierstar.model.library;

import org.jspecify.annotations.NullMarked;
