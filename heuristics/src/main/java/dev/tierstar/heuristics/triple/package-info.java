/**
 * The table of one triple of sequences, filled in a band. Internal.
 *
 * <p>It takes the costs as it is given them, and knows nothing of how triples share them.
 */
@NullMarked
package dev.tierstar.heuristics.triple;

import org.jspecify.annotations.NullMarked;
