/**
 * Lower bounds on the cost of finishing an alignment. Internal.
 *
 * <p>A bound is a sum of tables over pairs and triples of sequences, which the packages below
 * build. None of them knows the searches that use a bound, or the store.
 */
@NullMarked
package dev.tierstar.heuristics;

import org.jspecify.annotations.NullMarked;
