/**
 * The library of the {@code accurate} preset: how probable each pairing is under a pair model.
 * Internal.
 *
 * <p>It uses only arithmetic that Java defines to the bit, so its weights are the same everywhere.
 * It knows nothing of searches.
 */
@NullMarked
package dev.tierstar.posteriors;

import org.jspecify.annotations.NullMarked;
