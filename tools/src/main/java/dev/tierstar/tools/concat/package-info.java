/**
 * Joins the alignments of families into a supermatrix. Internal.
 *
 * <p>It knows no search and no costs.
 */
@NullMarked
package dev.tierstar.tools.concat;

import org.jspecify.annotations.NullMarked;
