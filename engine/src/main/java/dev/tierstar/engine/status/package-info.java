/**
 * What any search has to show while it runs: its bounds, its counts and its phase. Internal.
 *
 * <p>It knows nothing of alignment.
 */
@NullMarked
package dev.tierstar.engine.status;

import org.jspecify.annotations.NullMarked;
