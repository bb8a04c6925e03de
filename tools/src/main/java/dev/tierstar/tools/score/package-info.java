/**
 * Prices any alignment, and compares it with a reference. Internal.
 *
 * <p>It runs no search.
 */
@NullMarked
package dev.tierstar.tools.score;

import org.jspecify.annotations.NullMarked;
