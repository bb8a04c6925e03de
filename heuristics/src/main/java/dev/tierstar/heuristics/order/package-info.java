/**
 * The ordering bound: each pair of sequences is aligned alone, and multipliers charge the pairs for
 * putting three residues in an order that no alignment has.
 *
 * <p>Only {@code Inequalities}, {@code SlotCosts}, {@code RowBound}, {@code GridScan}, {@code
 * Grids} and the {@code margin} package bear on what is proved. All else chooses the multipliers,
 * and any choice gives a true bound. It knows no search and no tier.
 */
@NullMarked
package dev.tierstar.heuristics.order;

import org.jspecify.annotations.NullMarked;
