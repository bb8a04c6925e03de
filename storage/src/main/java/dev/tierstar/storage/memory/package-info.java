/**
 * The RAM tier: which blocks and tables it holds, and what it evicts. Internal.
 *
 * <p>It does not know which disk tier takes what it evicts.
 */
@NullMarked
package dev.tierstar.storage.memory;

import org.jspecify.annotations.NullMarked;
