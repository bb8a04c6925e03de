/**
 * A store's directory, its lock, and what the machine allows there. Internal.
 *
 * <p>It knows no tier, and nothing of records.
 */
@NullMarked
package dev.tierstar.storage.directory;

import org.jspecify.annotations.NullMarked;
