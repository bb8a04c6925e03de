/**
 * Each pair's optimum, the band of cells that a good alignment can pass, and its table. Internal.
 *
 * <p>It knows nothing of triples.
 */
@NullMarked
package dev.tierstar.heuristics.pair;

import org.jspecify.annotations.NullMarked;
