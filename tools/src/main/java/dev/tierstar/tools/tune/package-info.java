/**
 * Finds the storage settings that suit a search, by running it under each. Internal.
 *
 * <p>It knows the settings by name only, as a user does.
 */
@NullMarked
package dev.tierstar.tools.tune;

import org.jspecify.annotations.NullMarked;
