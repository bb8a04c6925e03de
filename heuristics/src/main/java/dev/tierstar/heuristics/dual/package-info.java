/**
 * The {@code shared} bound: a dual decomposition that moves cost between triples until they agree,
 * and then reduces and splits the problem. Internal.
 *
 * <p>It knows nothing of the searches, or of when another round is worth its time.
 */
@NullMarked
package dev.tierstar.heuristics.dual;

import org.jspecify.annotations.NullMarked;
