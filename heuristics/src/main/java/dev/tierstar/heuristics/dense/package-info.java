/**
 * One triple's costs of finishing, over all the cells that a cheap path can pass. Internal.
 *
 * <p>A thread holds one such table at a time. It knows nothing of what is taken from the table.
 */
@NullMarked
package dev.tierstar.heuristics.dense;

import org.jspecify.annotations.NullMarked;
