/**
 * How the sequences of a family stand to each other: which are neighbours, and in what order to
 * join them. Internal.
 *
 * <p>Its work grows about as the number of sequences does.
 */
@NullMarked
package dev.tierstar.model.tree;

import org.jspecify.annotations.NullMarked;
