/**
 * What all algorithms share: keys, the successor generator, threads, and the status of the search.
 * Internal.
 *
 * <p>It knows no one algorithm, and nothing of where the store keeps a region.
 */
@NullMarked
package dev.tierstar.engine.search;

import org.jspecify.annotations.NullMarked;
