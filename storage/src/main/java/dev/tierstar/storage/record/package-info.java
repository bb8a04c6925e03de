/**
 * What callers put into the store: records, and the regions that they belong to. Internal.
 *
 * <p>It knows nothing of how either is kept.
 */
@NullMarked
package dev.tierstar.storage.record;

import org.jspecify.annotations.NullMarked;
