/**
 * Segments on disk: their placement among the tiers, and the checkpoint that commits them.
 * Internal.
 *
 * <p>It knows the tiers as a list, and none by name.
 */
@NullMarked
package dev.tierstar.storage.disk;

import org.jspecify.annotations.NullMarked;
