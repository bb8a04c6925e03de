/**
 * What the pairs pay for leaving the best alignment, and so which of its columns are certain.
 *
 * <p>It takes costs from the ordering bound's scans, and knows nothing of their multipliers.
 */
@NullMarked
package dev.tierstar.heuristics.order.margin;

import org.jspecify.annotations.NullMarked;
