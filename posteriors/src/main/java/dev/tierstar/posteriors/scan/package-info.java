/**
 * The forward-backward algorithm over a band of one pair's grid. Internal.
 *
 * <p>It knows the odds of events, and nothing of the letters or the family that they come from.
 */
@NullMarked
package dev.tierstar.posteriors.scan;

import org.jspecify.annotations.NullMarked;
