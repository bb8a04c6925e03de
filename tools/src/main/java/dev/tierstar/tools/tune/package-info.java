/**
 * Finds the storage settings that suit an instance and a disk, by trying them. Internal.
 *
 * <p>It knows the settings by name only, as a user does.
 */
@NullMarked
package dev.tierstar.tools.tune;

import org.jspecify.annotations.NullMarked;
