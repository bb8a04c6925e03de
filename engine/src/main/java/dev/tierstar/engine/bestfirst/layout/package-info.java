/**
 * How a best-first search's nodes are coded as records, and dealt into regions. Internal.
 *
 * <p>It does not know in which order they are expanded.
 */
@NullMarked
package dev.tierstar.engine.bestfirst.layout;

import org.jspecify.annotations.NullMarked;
