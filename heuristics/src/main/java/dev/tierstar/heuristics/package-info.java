/**
 * Lower bounds on the cost of finishing an alignment. Internal.
 *
 * <p>Every bound is a sum of tables over pairs and triples of sequences. The package knows nothing
 * of the searches that use them, nor of the store.
 */
@NullMarked
package dev.tierstar.heuristics;

import org.jspecify.annotations.NullMarked;
