/**
 * Sorted, delta-coded blocks of records, and the merge that drops their duplicates. Internal.
 *
 * <p>It does not know where a block is kept.
 */
@NullMarked
package dev.tierstar.storage.block;

import org.jspecify.annotations.NullMarked;
