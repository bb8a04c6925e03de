/**
 * Forecasts a run, and finds the storage settings that suit its traffic by trying them. Internal.
 *
 * <p>It knows the settings by name only, as a user does.
 */
@NullMarked
package dev.tierstar.tools.tune;

import org.jspecify.annotations.NullMarked;
